//! Tensors as plain arrays of complex numbers, and their contraction.

pub use num_complex::Complex64 as Complex;

/// Axes with equal labels are summed over.
#[derive(Clone)]
pub struct Dense {
    /// The label and the size of each axis.
    axes: Vec<(usize, usize)>,
    /// The last axis runs fastest.
    values: Vec<Complex>,
}

fn each_index(axes: &[(usize, usize)], mut visit: impl FnMut(&[usize])) {
    let mut index = vec![0; axes.len()];
    loop {
        visit(&index);
        let Some(axis) = (0..axes.len()).rfind(|&axis| index[axis] + 1 < axes[axis].1) else {
            return;
        };
        index[axis] += 1;
        index[axis + 1..].fill(0);
    }
}

impl Dense {
    pub fn new(axes: &[(usize, usize)], value: impl Fn(&[usize]) -> Complex) -> Self {
        let mut values = Vec::new();
        each_index(axes, |index| values.push(value(index)));
        Self { axes: axes.to_vec(), values }
    }

    fn stride(&self, label: usize) -> usize {
        let axis = self.axes.iter().position(|axis| axis.0 == label);
        axis.map_or(0, |axis| self.axes[axis + 1..].iter().map(|axis| axis.1).product())
    }

    fn free_axes(&self, other: &Self) -> Vec<(usize, usize)> {
        let all = self.axes.iter().chain(&other.axes).copied();
        all.filter(|axis| self.axes.contains(axis) != other.axes.contains(axis)).collect()
    }

    fn times(&self, other: &Self) -> Self {
        let offsets = |axes: &[(usize, usize)]| {
            let strides: Vec<[usize; 2]> =
                axes.iter().map(|axis| [self.stride(axis.0), other.stride(axis.0)]).collect();
            let mut offsets = Vec::new();
            each_index(axes, |index| {
                let offset =
                    |side: usize| index.iter().zip(&strides).map(|(n, s)| n * s[side]).sum();
                offsets.push([offset(0), offset(1)]);
            });
            offsets
        };
        let shared: Vec<_> = self.axes.iter().copied().filter(|a| other.axes.contains(a)).collect();
        let summed: Vec<[usize; 2]> = offsets(&shared);
        let axes = self.free_axes(other);
        let value = |[left, right]: [usize; 2]| {
            summed.iter().map(|[a, b]| self.values[left + a] * other.values[right + b]).sum()
        };
        Self { values: offsets(&axes).into_iter().map(value).collect(), axes }
    }
}

/// The number that is left when each label occurs twice.
pub fn contract(mut tensors: Vec<Dense>) -> Complex {
    tensors.push(Dense::new(&[], |_| Complex::ONE));
    while tensors.len() > 1 {
        let pairs = (0..tensors.len()).flat_map(|second| (0..second).map(move |a| (a, second)));
        let cost = |&(first, second): &(usize, usize)| {
            let free = tensors[first].free_axes(&tensors[second]);
            let is_apart = free.len() == tensors[first].axes.len() + tensors[second].axes.len();
            (is_apart, free.iter().map(|axis| axis.1).product::<usize>())
        };
        let (first, second) = pairs.min_by_key(cost).unwrap();
        let removed = tensors.swap_remove(second);
        tensors[first] = tensors[first].times(&removed);
    }
    assert!(tensors[0].axes.is_empty());
    tensors[0].values[0]
}
