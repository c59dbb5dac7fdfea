//! The operations that expressions come down to, on ranges of numbers. On ranges of one number they are exact.

use num_integer::Integer;

use super::term::MAX_NUMBER;

/// Truths are 0 and 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    /// A number, an element, or a division by zero. It has no arguments.
    Leaf,
    Sum,
    Product,
    Least,
    Most,
    Quotient,
    Remainder,
    Abs,
    IsZero,
    IsNotPositive,
    /// Whether its argument is among some numbers.
    Among,
    /// These two take truths from the left, and stop at the first that decides.
    All,
    Any,
    /// The second argument if the first is true, and otherwise the third.
    Choice,
    /// A truth, or false if it divides by zero.
    Holds,
}

/// What a term may come to.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) low: i128,
    pub(super) high: i128,
    /// Whether it may instead divide by zero.
    pub(super) can_fail: bool,
}

/// Rounds as Python does. Dividing words is several times faster.
pub(super) fn divide(dividend: i128, divisor: i128) -> (i128, i128) {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(dividend), Ok(divisor)) => ((dividend / divisor).into(), (dividend % divisor).into()),
        _ => dividend.div_mod_floor(&divisor),
    }
}

impl Reach {
    pub(super) fn between(low: i128, high: i128) -> Self {
        Self { low, high, can_fail: false }
    }

    pub(super) fn number(self) -> Option<i128> {
        (self.low == self.high && !self.can_fail).then_some(self.low)
    }

    pub(super) fn is_truth(self) -> bool {
        self.low >= 0 && self.high <= 1
    }

    fn size(self) -> i128 {
        self.low.abs().max(self.high.abs())
    }

    /// For an operation that is monotone in each argument.
    fn corners(self, other: Self, operation: impl Fn(i128, i128) -> i128) -> [i128; 2] {
        let first = operation(self.low, other.low);
        if self.low == self.high && other.low == other.high {
            return [first; 2];
        }
        let rest = [operation(self.low, other.high), operation(self.high, other.low), operation(self.high, other.high)];
        rest.into_iter().fold([first; 2], |[low, high], corner| [low.min(corner), high.max(corner)])
    }

    /// One step of an operation on two or more arguments, or `None` past the limit on numbers. A divisor is not just 0.
    pub(super) fn with(self, operation: Operation, other: Self) -> Option<Self> {
        let may_be_zero = other.low <= 0 && other.high >= 0;
        let [low, high] = match operation {
            Operation::Sum => [self.low.saturating_add(other.low), self.high.saturating_add(other.high)],
            Operation::Product => self.corners(other, i128::saturating_mul),
            Operation::Least | Operation::All => [self.low.min(other.low), self.high.min(other.high)],
            Operation::Most | Operation::Any => [self.low.max(other.low), self.high.max(other.high)],
            Operation::Quotient if may_be_zero && self.low >= 0 && other.low == 0 => [0, self.high],
            Operation::Quotient if may_be_zero => [-self.size(), self.size()],
            Operation::Quotient => self.corners(other, |a, b| divide(a, b).0),
            Operation::Remainder if self.low == self.high && other.low == other.high && !may_be_zero => {
                [divide(self.low, other.low).1; 2]
            }
            Operation::Remainder if self.low >= 0 && self.high < other.low => [self.low, self.high],
            Operation::Remainder => [(other.low + 1).min(0), (other.high - 1).max(0)],
            _ => [self.low.min(other.low), self.high.max(other.high)],
        };
        let divides = matches!(operation, Operation::Quotient | Operation::Remainder);
        let can_fail = self.can_fail || other.can_fail || (divides && may_be_zero);
        (low >= -MAX_NUMBER && high <= MAX_NUMBER).then_some(Self { low, high, can_fail })
    }

    /// An operation on one argument. `numbers` are those of [`Operation::Among`]: ascending, and each once.
    pub(super) fn under(self, operation: Operation, numbers: &[i128]) -> Self {
        let Self { low, high, can_fail } = self;
        let truth = |must: bool, may: bool| Self { low: must.into(), high: may.into(), can_fail };
        match operation {
            Operation::Abs => Self { low: low.max(-high).max(0), high: self.size(), can_fail },
            Operation::IsZero => truth(low == 0 && high == 0, low <= 0 && high >= 0),
            Operation::IsNotPositive => truth(high <= 0, low <= 0),
            Operation::Among => {
                let within = numbers.partition_point(|&n| n <= high) - numbers.partition_point(|&n| n < low);
                truth(within as u128 > high.abs_diff(low), within > 0)
            }
            _ => Self::between(0, high),
        }
    }
}
