use crate::algebra::{Field, FpMatrix, Poly, Random, Ring};
use crate::curve::Curve;
use crate::descent::{Options, SelmerGroup};
use crate::model::Model;
use crate::number_field::base::tests::{field, small_integer};
use crate::number_field::{Arithmetic, BaseField, FieldElement};

fn group(k: &BaseField, a: [i64; 5], n: u32) -> SelmerGroup<BaseField> {
    let curve = Curve::from_ints(a).unwrap().base_change(k.clone(), |a| k.embed(a));
    SelmerGroup::compute(&curve, n, &Options::new()).unwrap()
}

/// A point of a model on one of a few lines, if there is one.
fn small_point(model: &Model<BaseField>) -> Option<Vec<FieldElement>> {
    let (k, f) = (model.ring(), model.equations().remove(0));
    let values = [k.zero(), k.one(), k.int(-1), k.basis().pop()?];
    let lines = values.iter().map(|x| (x.clone(), k.one())).chain([(k.one(), k.zero())]);
    lines.into_iter().find_map(|(x, z)| {
        let term = |m: &[u8], c| k.mul(c, &k.mul(&k.pow(&x, m[0].into()), &k.pow(&z, m[2].into())));
        let in_y = f
            .terms()
            .fold(Poly::zero(), |sum, (m, c)| sum.add(k, &Poly::new(k, vec![term(m, c)]).shift(k, m[1].into())));
        Some(vec![x, k.roots_of(&in_y).ok()?.pop()?, z])
    })
}

/// Checks the first coverings of a group. The result counts those with a point in sight, and those with an excess.
fn check(group: &SelmerGroup<BaseField>, limit: usize) -> (usize, usize) {
    let (options, n, mut counts) = (Options::new(), group.n() as u8, (0, 0));
    for covering in group.coverings(&options).unwrap().take(limit).map(Result::unwrap) {
        let (k, model) = (group.curve().ring(), covering.model());
        assert_eq!(model.insoluble_places(options.control()), Ok(Vec::new()), "{k}: {model}");
        assert_eq!(model.excess(options.control()).unwrap(), covering.excess(), "{k}: {model}");
        counts.1 += usize::from(!covering.excess().is_empty());
        let Some(point) = small_point(model) else { continue };
        let image = covering.map_point(&point).unwrap();
        let class = group.image_of(&image).unwrap();
        assert!(
            [1, n - 1].iter().any(|m| class.iter().map(|c| c * m % n).eq(covering.element().iter().copied())),
            "{k}: {model}"
        );
        let [x, y, z] = covering.map().unwrap().map(|form| form.evaluate(k, &point));
        assert_eq!(image.xy().map(|(x, y)| (x.clone(), y.clone())), k.div(&x, &z).zip(k.div(&y, &z)));
        counts.0 += 1;
    }
    counts
}

#[test]
fn coverings_over_number_fields_are_soluble_and_map_to_their_classes() {
    let (random, mut points) = (&mut Random::new(1), 0);
    let polynomials: [&[i64]; 7] =
        [&[-3, 2], &[5, 0, 1], &[-10, 0, 1], &[6, -1, 1], &[-1, 1, 3], &[1, 0, -1, 1], &[1, -1, 0, 0, 1]];
    for (k, n) in
        polynomials.map(field).iter().flat_map(|k| [(k, 2), (k, 3)]).filter(|(k, n)| k.degree() + *n as usize <= 6)
    {
        // The curve passes through (0, 0).
        let a = [k.one(), small_integer(k, 1, random), k.one(), small_integer(k, 1, random), k.zero()];
        points += check(&SelmerGroup::compute(&Curve::new(k.clone(), a).unwrap(), n, &Options::new()).unwrap(), 4).0;
    }
    assert!(points > 8, "only {points} coverings had a small point");
}

#[test]
fn coverings_keep_their_classes_on_curves_with_more_automorphisms() {
    let (gauss, eisenstein) = (field(&[1, 0, 1]), field(&[1, 1, 1]));
    // Neither equation is minimal.
    assert!(check(&group(&gauss, [0, 0, 0, -25 * 81, 0], 2), 15).0 > 3);
    assert!(check(&group(&eisenstein, [0, 0, 0, 0, -2 * 64], 2), 3).0 > 1);
    assert!(check(&group(&eisenstein, [0, 0, 0, 0, -2 * 64], 3), 4).0 > 1);
}

#[test]
fn class_groups_leave_small_excesses() {
    let curves = [[0, 0, 0, -1, 0], [1, 1, 1, -10, -10], [1, 0, 1, 4, -6]];
    assert!(curves.iter().map(|&a| check(&group(&field(&[21, 0, 1]), a, 2), 7).1).sum::<usize>() > 0);
    assert!(check(&group(&field(&[6, -1, 1]), [1, 0, 1, 4, -6], 3), 4).1 > 0);
}

#[test]
fn the_pairing_is_bilinear_and_sees_sha() {
    let options = &Options::new();
    // 571a1 has Sha of order 4, and keeps it in odd degree.
    for k in [&[-3, 2][..], &[1, 0, -1, 1], &[-1, -2, 1, 1]].map(field) {
        let selmer = group(&k, [0, -1, 1, -929, -10595], 2);
        let kernel = selmer.pairing_kernel(&FpMatrix::new(2, selmer.dimension(), []), options).unwrap();
        assert!(kernel.rows() + 2 <= selmer.dimension(), "{k}");
    }
    for k in [&[5, 0, 1], &[-2, 0, 1], &[1, 0, 1]].map(|f| field(f)) {
        let (selmer, random) = (group(&k, [0, 0, 0, -17 * 17, 0], 2), &mut Random::new(2));
        let matrix = selmer.pairing_matrix(&(0..selmer.dimension()).collect::<Vec<_>>(), options).unwrap();
        for point in selmer.minimal.torsion_points().unwrap() {
            let class = selmer.image_of(&selmer.minimal.to_given(point)).unwrap();
            assert!(matrix.combine_rows(&class).iter().all(|&value| value == 0));
        }
        for _ in 0..4 {
            let [a, b] = [0; 2].map(|_| (0..selmer.dimension()).map(|_| random.below(2) as u8).collect::<Vec<_>>());
            let expected = matrix.combine_rows(&a).iter().zip(&b).fold(0, |sum, (a, b)| sum ^ a & b);
            assert_eq!(selmer.pairing(&a, &b, options), Ok(expected), "{k}");
        }
    }
}
