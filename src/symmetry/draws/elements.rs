//! A group's elements, in order or at random.

use std::fmt;

use crate::group::{Group, Lexical};
use crate::space::Random;
use crate::{ErrorKind, Limits, Result, memory};

/// Gives elements of a group, each as the images of the points: all of them in order, or uniform ones without end.
/// Which they are depends on the group and the seed alone, and not on the generators, the platform or the version.
///
/// A call that is cancelled or passes a limit loses nothing: [`Error::index`](crate::Error::index) says how many elements
/// it wrote, and the next call goes on from there.
///
/// ```
/// use rankle::Limits;
/// use rankle::graph::Group;
///
/// let (limits, mut images) = (Limits::new(), [0; 12]);
/// assert_eq!(Group::cyclic(3)?.elements(&limits)?.fill(4, &mut images, &limits)?, 3);
/// assert_eq!(images[..9], [0, 1, 2, 1, 2, 0, 2, 0, 1]);
/// # Ok::<(), rankle::Error>(())
/// ```
pub struct Elements {
    lexical: Lexical,
    /// Those of the next element, if there is one.
    digits: Option<Vec<u32>>,
    random: Option<Random>,
}

impl Group {
    /// Every element, in the lexicographic order of their images, so the identity first. `TooLarge` if the group needs
    /// a stabilizer chain that is past the limits.
    pub fn elements(&self, limits: &Limits) -> Result<Elements> {
        let lexical = Lexical::new(self, &limits.budget()?)?;
        Ok(Elements { digits: Some(memory::filled(lexical.radices().len(), 0)?), lexical, random: None })
    }

    /// Independent draws, each element with exactly the same probability.
    pub fn sampler(&self, seed: u64, limits: &Limits) -> Result<Elements> {
        let mut elements = Elements { random: Some(Random::new(seed)), ..self.elements(limits)? };
        elements.advance();
        Ok(elements)
    }
}

impl Elements {
    fn advance(&mut self) {
        let digits = self.digits.as_deref_mut().unwrap_or_default().iter_mut().zip(self.lexical.radices());
        if let Some(random) = &mut self.random {
            return digits.for_each(|(digit, &radix)| *digit = random.below(radix));
        }
        let has_next = digits.rev().any(|(digit, radix)| {
            *digit = (*digit + 1) % radix;
            *digit > 0
        });
        if !has_next {
            self.digits = None;
        }
    }

    /// Writes up to `count` elements end to end, and returns how many. They are fewer only at the end of a listing.
    pub fn fill(&mut self, count: usize, images: &mut [u32], limits: &Limits) -> Result<usize> {
        let (degree, budget) = (self.lexical.group().orbits().len(), limits.budget()?);
        if count.checked_mul(degree).is_none_or(|len| len > images.len()) {
            return Err(ErrorKind::BadLength.into());
        }
        if degree == 0 && self.random.is_some() {
            return Ok(count);
        }
        for done in 0..count {
            let Some(digits) = &self.digits else { return Ok(done) };
            let images = &mut images[done * degree..][..degree];
            self.lexical.write(digits, images, &budget).map_err(|error| error.at_index(done))?;
            self.advance();
        }
        Ok(count)
    }
}

impl fmt::Debug for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements").field("is_random", &self.random.is_some()).finish_non_exhaustive()
    }
}
