//! A graph as its file lists it, before names become vertices and labels become colours. Every format but the line
//! formats is read into one.

mod attributes;
mod edges;
mod given;
mod labels;
mod network;
mod repeats;
mod similar;
mod vertices;

pub(super) use attributes::{Attributes, Mark};
pub(super) use edges::Draft;
pub(super) use given::redraft;
pub(super) use network::Network;
pub(super) use vertices::{Survey, Vertices};
