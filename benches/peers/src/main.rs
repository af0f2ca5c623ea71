//! Times primewitness beside other libraries and programs. Start it with `run`.

mod gmp;
mod operands;
mod rows;
mod sweep;
mod table;

use arith::Kernel;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if Kernel::best() != Kernel::Ifma {
        eprintln!(
            "This CPU lacks IFMA, which the targets assume. Its best kernel is {}.",
            Kernel::best()
        );
    }
    if arguments == ["sweep"] {
        sweep::print();
    } else {
        rows::all(&table::Table::start(arguments));
    }
}
