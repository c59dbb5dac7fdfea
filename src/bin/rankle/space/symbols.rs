//! How one element is spelled: as a number from a base, or as a word.

use std::collections::HashMap;

use rankle::graph::format::Names;

use super::decimal;
use super::input::{is_separator, quote, whole_real};

pub struct Symbols {
    base: u64,
    max_element: u32,
    /// Empty for numbers.
    items: Vec<Vec<u8>>,
    elements: HashMap<Box<[u8]>, u32>,
}

impl Symbols {
    pub fn numbers(base: u64, max_element: u32) -> Self {
        Self { base, max_element, items: Vec::new(), elements: HashMap::new() }
    }

    /// The words of `--items`, which may be too few.
    pub fn words(items: &str, max_element: u32) -> Result<Self, String> {
        let items: Vec<Vec<u8>> = items.split(',').map(|item| item.trim().into()).collect();
        let mut elements = HashMap::new();
        for (item, element) in items.iter().map(Vec::as_slice).zip(0..) {
            if item.is_empty() || item.iter().copied().any(is_separator) {
                return Err(format!("--items: {} is not a word; it must have no space or semicolon", quote(item)));
            }
            if elements.insert(item.into(), element).is_some() {
                return Err(format!("--items: {} appears twice", quote(item)));
            }
        }
        Ok(Self { base: 0, max_element, items, elements })
    }

    /// Elements as a graph's file calls its vertices.
    pub fn of_names(names: &Names, max_element: u32) -> rankle::Result<Self> {
        let (mut items, mut elements) = (Vec::new(), HashMap::new());
        for vertex in 0..=max_element {
            let (mut plain, mut quoted) = (Vec::new(), Vec::new());
            names.write(vertex, &mut plain).and_then(|()| names.write_quoted(vertex, &mut quoted))?;
            if let Some(base) = decimal::parse(&plain).filter(|_| vertex == 0 && names.is_numbering()) {
                return Ok(Self { base, max_element, items, elements });
            }
            elements.insert(plain.into(), vertex);
            items.push(quoted);
        }
        Ok(Self { base: 0, max_element, items, elements })
    }

    /// The number of element 0, unless elements are words.
    pub fn numbered_from(&self) -> Option<u64> {
        self.items.is_empty().then_some(self.base)
    }

    pub fn max_element(&self) -> u32 {
        self.max_element
    }

    /// The word of each element; none for numbers.
    pub fn items(&self) -> &[Vec<u8>] {
        &self.items
    }

    /// Appends an element and a space.
    pub fn append(&self, element: u32, text: &mut Vec<u8>) {
        match self.items.get(element as usize) {
            Some(item) => text.extend(item.iter().copied().chain([b' '])),
            None => decimal::append(&[self.base + u64::from(element)], b' ', text),
        }
    }

    /// The element that a field spells, even if it is past the largest.
    #[inline]
    pub fn element(&self, field: &[u8]) -> Option<u32> {
        match self.numbered_from() {
            Some(base) => decimal::parse(field)?.checked_sub(base)?.try_into().ok(),
            None => self.elements.get(field).copied(),
        }
    }

    /// The element that a field spells, if the space has it.
    #[inline]
    pub fn parse(&self, field: &[u8]) -> Option<u32> {
        self.element(field).filter(|&element| element <= self.max_element)
    }

    /// Like [`Symbols::parse`], and also takes a whole number that was saved as a real one.
    #[cold]
    pub fn parse_loosely(&self, field: &[u8]) -> Option<u32> {
        self.parse(field).or_else(|| self.numbered_from().and(self.parse(whole_real(field)?.to_string().as_bytes())))
    }

    /// Why a field is no element.
    pub fn refusal(&self, field: &[u8]) -> String {
        let expected = match self.numbered_from() {
            Some(base) => format!("a number from {base} to {}", base + u64::from(self.max_element)),
            None => format!("one of {}", quote(&self.items[..=self.max_element as usize].join(&b','))),
        };
        format!("{} is not an element: expected {expected}", quote(field))
    }
}
