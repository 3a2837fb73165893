//! Reading a choice from its name.

/// The error lists the names that there are.
pub(super) fn named<T: Copy>(
    all: &[T],
    name_of: fn(T) -> &'static str,
    name: &str,
) -> Result<T, String> {
    let names = || all.iter().map(|&it| name_of(it)).collect::<Vec<_>>().join(", ");
    all.iter()
        .copied()
        .find(|&it| name_of(it) == name)
        .ok_or_else(|| format!("give one of {}", names()))
}
