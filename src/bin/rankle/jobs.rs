//! The option `--jobs`.

#[derive(clap::Args)]
pub struct Jobs {
    /// Threads to use, or 0 for one on each core; the output stays the same
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    jobs: usize,
}

impl Jobs {
    pub fn threads(&self) -> rankle::Result<usize> {
        rankle::threads::count(self.jobs)
    }
}
