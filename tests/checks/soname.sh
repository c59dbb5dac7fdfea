#!/usr/bin/env bash
# build.rs names rankle's shared library and no other. It does not look at the sources, so empty ones stand in for them.
source "$(dirname "$0")/common.sh"

mkdir -p "$work"/{rankle,plugin}/src
cp build.rs "$work/rankle"
version=$(make -s version)
cd "$work"
manifest() { printf '[package]\nname = "%s"\nversion = "%s"\nedition = "2024"\n[lib]\n%s\n' "$1" "$version" "$2"; }
manifest rankle 'crate-type = ["rlib", "cdylib"]' >rankle/Cargo.toml
manifest plugin $'crate-type = ["cdylib"]\n[dependencies]\nrankle.path = "../rankle"' >plugin/Cargo.toml
printf '[workspace]\nresolver = "3"\nmembers = ["plugin", "rankle"]\n' >Cargo.toml
touch {rankle,plugin}/src/lib.rs
echo 'fn main() {}' >rankle/src/main.rs

quietly cargo build --offline --workspace --target-dir target
expect "the library's SONAME" librankle.so.1 soname target/debug/librankle.so
expect "a cdylib that depends on it has none" "" soname target/debug/libplugin.so
expect "the command does not pass for the library" rankle soname target/debug/rankle
