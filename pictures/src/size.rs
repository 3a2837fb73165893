/// A size at which every picture is kept: the most pixels along its longer side. A picture that is
/// already within it is not enlarged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size(u32);

impl Size {
    /// Close enough together that no screen has to fetch much more than it can show.
    pub const ALL: [Self; 5] = [Self(160), Self(320), Self(480), Self(720), Self::LARGEST];
    /// The last of [`ALL`](Self::ALL). No more detail than this is kept.
    pub const LARGEST: Self = Self(1280);

    /// In pixels.
    pub const fn longest_side(self) -> u32 {
        self.0
    }
}
