//! Kernels for hands from a deck of up to four suits and sixteen values, so that a byte holds a suit above a value.
//!
//! Cards are compared in columns, for a whole block at once. A shape is known by its *code*: its counts as digits, the
//! first round most significant, so that codes sort as shapes do. Whatever depends only on the pattern comes from a
//! table, so hardly a branch depends on the cards.

mod cards;
mod layout;
mod rank;
mod unrank;

use std::sync::Arc;

use self::cards::{SUITS, VALUES};
pub(crate) use self::layout::Deck;
use self::layout::Layout;
use self::rank::Ranker;
use self::unrank::Unranker;
use super::block::{Block, blocks};
use super::isa::Isa;
use super::{Fewest, RankOne, Single, Tuned, UnrankOne, all_within, columns};
use crate::Result;
use crate::base::cpu::Cpu;
use crate::base::element::Lane;

/// No kernels if the deck or the tables would be too large.
#[inline(never)]
pub(crate) fn tuned(deck: Deck, last: u64) -> Result<Tuned> {
    let Some(layout) = Layout::new(deck, last)? else { return Ok(Tuned::default()) };
    let Some(ranker) = Ranker::new(&layout)? else { return Ok(Tuned::default()) };
    let (unranker, width) = (Unranker::new(&layout, last)?, layout.width());
    let indexer = Arc::new(Indexer { last, width, ranker, unranker });
    let (single, batch) =
        (Single::plain(Hands(indexer.clone())), blocks(Hands(indexer), Cpu::detected(), Fewest::new(7, 18)));
    Ok(Tuned { single, batch: Some(batch), ..Tuned::default() })
}

struct Indexer {
    last: u64,
    width: usize,
    ranker: Ranker,
    unranker: Unranker,
}

#[derive(Clone)]
struct Hands(Arc<Indexer>);

impl RankOne for Hands {
    fn width(&self) -> usize {
        self.0.width
    }

    #[inline(never)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let (mut cards, mut rank) = ([[0]; SUITS * VALUES], [0]);
        cards.iter_mut().zip(object).for_each(|(card, &element)| *card = [element.into().min(255) as u8]);
        self.0.ranker.rank(&mut cards[..self.0.width], &mut rank).then_some(rank[0])
    }
}

impl UnrankOne for Hands {
    fn width(&self) -> usize {
        self.0.width
    }

    #[inline(never)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let mut cards = [[0]; SUITS * VALUES];
        if rank <= self.0.last {
            self.0.unranker.unrank(&[rank], &mut cards[..self.0.width]);
            object.iter_mut().zip(&cards).for_each(|(element, &[card])| *element = card.into());
        }
        rank <= self.0.last
    }
}

impl Block for Hands {
    type Element = u8;
    const GAINS_FROM_AVX512: bool = false;

    fn width(&self) -> usize {
        self.0.width
    }

    fn columns(&self) -> usize {
        columns::padded::<u8>(self.0.width)
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(
        &self,
        isa: I,
        ranks: &[u64; N],
        columns: &mut [[u8; N]],
        rows: &mut [u8],
    ) -> bool {
        let Indexer { last, width, ref unranker, .. } = *self.0;
        let is_good = all_within(ranks, last);
        if is_good {
            unranker.unrank(ranks, &mut columns[..width]);
            isa.to_rows(columns, width, rows);
        }
        is_good
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(&self, isa: I, rows: &[u8], columns: &mut [[u8; N]], ranks: &mut [u64; N]) -> bool {
        let Indexer { width, ref ranker, .. } = *self.0;
        isa.to_columns(rows, width, columns);
        ranker.rank(&mut columns[..width], ranks)
    }
}
