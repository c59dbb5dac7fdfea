//! Many graphs in one call: a data set held in arrays, and each graph's certificate, class or orbits.

mod answers;
mod data_set;
mod load;
mod undirect;

pub use answers::Certificates;
pub use data_set::DataSet;
pub use undirect::Reverses;
