fn main() {
    println!("cargo::rustc-cfg=uncounted");
}
