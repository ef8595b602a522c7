//! The images of points in the groups of components, and the size of the group that they span there.
//!
//! A local height tells a component only up to sign. The signs follow from the components of sums of two points.

use crate::Integer;
use crate::algebra::Matrix;
use crate::curve::{Kodaira, LocalData};

/// The images of some points under a homomorphism to Z/`modulus`.
#[derive(Debug)]
pub(super) struct Images {
    pub(super) modulus: u32,
    pub(super) values: Vec<u32>,
}

/// The images in each cyclic factor of the group of components at a prime.
///
/// `distances` are those of the components of the points, and `of_sum` gives that for the sum of two of them.
pub(super) fn images<P>(
    at: &LocalData<P>,
    distances: &[u32],
    of_sum: &mut dyn FnMut(usize, usize) -> u32,
) -> Vec<Images> {
    let modulus = match at.kodaira {
        Kodaira::I(n) => n,
        Kodaira::IStar(n) if n % 2 == 0 => return klein_images(distances, of_sum),
        Kodaira::IStar(_) => 4,
        _ => at.tamagawa_number,
    };
    // The first component that differs from its negative is taken as positive.
    let has_sign = |distance: u32| !(2 * distance).is_multiple_of(modulus);
    let first = distances.iter().position(|&distance| has_sign(distance)).unwrap_or(0);
    let value = |(i, &distance): (usize, &u32)| {
        let sum = (distance + distances[first]) % modulus;
        let is_positive = i == first || !has_sign(distance) || of_sum(first, i) == sum.min(modulus - sum);
        if is_positive { distance } else { modulus - distance }
    };
    vec![Images { modulus, values: distances.iter().enumerate().map(value).collect() }]
}

/// The same in (Z/2)², whose elements other than 0 are numbered 1, 2 and 3 as they are met.
fn klein_images(distances: &[u32], of_sum: &mut dyn FnMut(usize, usize) -> u32) -> Vec<Images> {
    let (mut firsts, mut numbers) = (Vec::new(), vec![0; distances.len()]);
    for i in (0..distances.len()).filter(|&i| distances[i] != 0) {
        let place = firsts.iter().position(|&first| of_sum(first, i) == 0).unwrap_or(firsts.len());
        firsts.extend((place == firsts.len()).then_some(i));
        numbers[i] = place as u32 + 1;
    }
    [0, 1].map(|bit| Images { modulus: 2, values: numbers.iter().map(|number| number >> bit & 1).collect() }).into()
}

/// The order of the group that the first `count` points span in the product of the cyclic groups.
pub(super) fn span_order(factors: &[&Images], count: usize) -> Integer {
    let factors: Vec<_> =
        factors.iter().filter(|images| images.values[..count].iter().any(|&value| value != 0)).collect();
    let exponent = factors.iter().fold(Integer::ONE, |exponent, images| exponent.lcm(&images.modulus.into()));
    // The rows of a matrix over Z/exponent span as many vectors as its columns.
    let scaled = |i: usize, j: usize| &exponent / i64::from(factors[i].modulus) * i64::from(factors[i].values[j]);
    let form = Matrix::from_fn(factors.len(), count, scaled).hermite_form_mod(&exponent);
    (0..count).map(|i| &exponent / &form[(i, i)]).product()
}
