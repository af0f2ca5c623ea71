//! Times primewitness beside other libraries and programs. Start it with `run`.

mod gmp;
mod operands;
mod others;
mod rows;
mod sweep;
mod table;

use arith::{Context, Kernel};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (kernel, filters) = match &arguments[..] {
        [flag, name, rest @ ..] if flag == "--kernel" => {
            let named = Kernel::ALL.iter().find(|kernel| kernel.name() == name);
            (*named.ok_or("no kernel has that name")?, rest)
        }
        all => (Kernel::best(), all),
    };
    let context = Context::with_kernel(kernel)?;
    println!("The kernel is {kernel}.\n");
    context.run(|| {
        if let [first, rest @ ..] = filters
            && first == "sweep"
        {
            sweep::print(rest);
        } else {
            rows::all(&table::Table::start(filters.to_vec()));
        }
    });
    Ok(())
}
