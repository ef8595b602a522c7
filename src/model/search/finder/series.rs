//! Power series over a field of characteristic 0, as lists of their first coefficients.

use crate::Integer;
use crate::algebra::{Form, Matrix, Ring, ZZ};

/// The coefficient of this order in a product.
fn coefficient<R: Ring>(k: &R, a: &[R::Element], b: &[R::Element], order: usize) -> R::Element {
    k.dot(a, &b[..=order].iter().rev().cloned().collect::<Vec<_>>())
}

/// The product, to the length of the shorter series.
pub(super) fn product<R: Ring>(k: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let reversed: Vec<_> = b.iter().take(a.len()).rev().cloned().collect();
    (0..reversed.len()).rev().map(|start| k.dot(a, &reversed[start..])).collect()
}

/// The product of each row with a series, to the length of the latter.
pub(super) fn times_rows<R: Ring>(k: &R, rows: &Matrix<R::Element>, factor: &[R::Element]) -> Matrix<R::Element> {
    Matrix::from_rows(factor.len(), rows.iter_rows().map(|row| product(k, row, factor)))
}

/// The quotient by a series that starts with 1, to the length of the numerator.
pub(super) fn quotient<R: Ring>(k: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let mut reversed = Vec::new();
    a.iter().for_each(|c| reversed.insert(0, k.sub(c, &k.dot(&reversed, &b[1..]))));
    reversed.reverse();
    reversed
}

/// The u = 1 + O(z²) with (log u)″ = f, to the length of f.
pub(super) fn with_second_logarithmic_derivative<R: Ring>(k: &R, f: &[R::Element]) -> Option<Vec<R::Element>> {
    let over = |a: &R::Element, m: usize| k.div(a, &k.int(m as i64));
    let slope =
        (0..f.len()).map(|i| if i == 0 { Some(k.zero()) } else { over(&f[i - 1], i) }).collect::<Option<Vec<_>>>()?;
    let mut reversed = vec![k.one()];
    for order in 1..f.len() {
        reversed.insert(0, over(&k.dot(&slope, &reversed), order)?);
    }
    reversed.reverse();
    Some(reversed)
}

/// The solution of x′ = field(x) from a start, with a row for each coordinate. A coordinate with no field must be 1.
pub(super) fn flow<R: Ring>(
    k: &R,
    field: &[Option<Form<Integer>>],
    start: &[R::Element],
    terms: usize,
) -> Option<Matrix<R::Element>> {
    let factors = |monomial: &[u8]| -> Vec<usize> {
        (0..start.len())
            .filter(|&i| field[i].is_some())
            .flat_map(|i| std::iter::repeat_n(i, monomial[i].into()))
            .collect()
    };
    // Each monomial is a variable times an earlier monomial. The list starts with the variables, and then 1.
    let mut monomials: Vec<Vec<usize>> = (0..start.len()).map(|i| vec![i]).chain([Vec::new()]).collect();
    let (mut recipes, mut rows) = (Vec::new(), Vec::new());
    for form in field {
        let mut row = Vec::new();
        for (monomial, c) in form.iter().flat_map(Form::terms) {
            let (factors, mut index) = (factors(monomial), start.len());
            for length in 1..=factors.len() {
                index = monomials.iter().position(|known| *known == factors[..length]).unwrap_or_else(|| {
                    recipes.push((index, factors[length - 1]));
                    monomials.push(factors[..length].to_vec());
                    monomials.len() - 1
                });
            }
            row.push((index, k.integer(c)));
        }
        rows.push(row.into_iter().unzip::<_, _, Vec<_>, Vec<_>>());
    }
    let mut series: Vec<Vec<R::Element>> = vec![Vec::new(); monomials.len()];
    start.iter().zip(&mut series).for_each(|(a, series)| series.push(a.clone()));
    for order in 0..terms - 1 {
        series[start.len()].push(k.int((order == 0).into()));
        for (i, &(earlier, variable)) in recipes.iter().enumerate() {
            let value = coefficient(k, &series[earlier], &series[variable], order);
            series[start.len() + 1 + i].push(value);
        }
        let inverse = k.invert(&k.int(order as i64 + 1))?;
        for (i, (indices, coefficients)) in rows.iter().enumerate() {
            let values: Vec<_> = indices.iter().map(|&index| series[index][order].clone()).collect();
            series[i].push(k.mul(&k.dot(coefficients, &values), &inverse));
        }
    }
    Some(Matrix::from_rows(terms, series.into_iter().take(start.len())))
}

/// The field along the plane curve f = 0 that keeps one coordinate at 1.
pub(super) fn plane_field(f: &Form<Integer>, chart: usize) -> Vec<Option<Form<Integer>>> {
    let k = &ZZ;
    let component = |i: usize| match (3 + i - chart) % 3 {
        0 => None,
        1 => Some(f.derivative(k, (i + 1) % 3)),
        _ => Some(f.derivative(k, (i + 2) % 3).map(k, |c| -c)),
    };
    (0..3).map(component).collect()
}

/// The field along the intersection of two quadrics in four variables that keeps one coordinate at 1.
pub(super) fn space_field(quadrics: &[Form<Integer>], chart: usize) -> Vec<Option<Form<Integer>>> {
    let k = &ZZ;
    let term = |l, m| quadrics[0].derivative(k, l).mul(k, &quadrics[1].derivative(k, m));
    let component = |j: usize| {
        let [l, m] = <[usize; 2]>::try_from((0..4).filter(|&i| i != chart && i != j).collect::<Vec<_>>()).ok()?;
        // The permutation (chart, j, l, m) has this many inversions, modulo 2. The sign is that of the covering map.
        let (l, m) = if (chart + j + usize::from(chart < j)).is_multiple_of(2) { (m, l) } else { (l, m) };
        Some(term(l, m).sub(k, &term(m, l)))
    };
    (0..4).map(component).collect()
}
