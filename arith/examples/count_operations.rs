//! Counts the limb operations of a product under each model, as the operands double in length.

use arith::Natural;
use arith::cost::{self, Model};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn main() {
    let mut rng = StdRng::seed_from_u64(1);
    print!("{:>8}", "bits");
    Model::ALL.iter().for_each(|model| print!("{:>12}", model.name()));
    for bits in (10..=18).map(|power| 1 << power) {
        let (a, b) = (Natural::random_bits(bits, &mut rng), Natural::random_bits(bits, &mut rng));
        print!("\n{bits:>8}");
        for &model in Model::ALL {
            let (_product, cost) = cost::measure(model, || &a * &b);
            print!("{:>12}", cost.limb_operations);
        }
    }
    println!();
}
