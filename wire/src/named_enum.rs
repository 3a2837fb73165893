/// Declares an enum whose variants have the same names in JSON and in forms.
macro_rules! named_enum {
    // utoipa does not see a name that is passed on as a `literal`.
    ($(#[$doc:meta])* $name:ident { $($(#[$more:meta])* $variant:ident = $text:tt,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq, Serialize, ToSchema)]
        pub enum $name {
            $($(#[$more])* #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|each| each.name() == name)
            }
        }
    };
}

pub(crate) use named_enum;
