//! Another Rust static library, with its own copy of the standard library, allocator and unwinder.

/// Runs before `main`, and ends the program unless a panic can still be caught here.
extern "C" fn start() {
    std::panic::set_hook(Box::new(|_| {}));
    if std::panic::catch_unwind(|| panic!("{}", String::from("caught"))).is_err() {
        println!("neighbor");
    } else {
        std::process::exit(1);
    }
}

#[unsafe(no_mangle)]
#[cfg_attr(target_os = "linux", unsafe(link_section = ".init_array"))]
pub static NEIGHBOR: extern "C" fn() = start;
