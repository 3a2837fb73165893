//! A crate's modules and what each imports, read from its source. Test code is left out.

use std::{
    collections::{BTreeMap, BTreeSet},
    io,
};

use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree, Visibility};

/// Such as `["storage", "backend"]`. That of a crate's root is empty.
pub type Path = Vec<String>;

pub struct Crate(BTreeMap<Path, Module>);

#[derive(Default)]
struct Module {
    /// Each name that a `use` brings in, with the path as it is written.
    uses: BTreeMap<String, Path>,
    /// Those of them that a glob does not pass on.
    private_uses: BTreeSet<String>,
    globs: Vec<Path>,
    defined: BTreeSet<String>,
    /// The paths in its code, macro calls included, and in its private `use` lines.
    mentioned: BTreeSet<Path>,
    re_exported: Vec<Path>,
}

impl Crate {
    /// `source` gives the text of a file, such as `storage/mod.rs`.
    pub fn read(root_file: &str, source: &dyn Fn(&str) -> io::Result<String>) -> Self {
        let mut found = Self(BTreeMap::new());
        found.add(Path::new(), parse(root_file, source(root_file)), source);
        found
    }

    pub fn modules(&self) -> impl Iterator<Item = &Path> {
        self.0.keys()
    }

    /// Each module, with another that defines something it uses, and the path by which it does.
    /// To re-export from a child is not to use it.
    pub fn imports(&self) -> impl Iterator<Item = (&Path, Path, &Path)> {
        self.0.iter().flat_map(move |(from, module)| {
            let with_home = move |path| Some((from, self.home(from, path)?, path));
            let outward = module.re_exported.iter().filter_map(with_home);
            let used = module.mentioned.iter().filter_map(with_home);
            used.filter(|(from, to, _)| to != *from)
                .chain(outward.filter(|(from, to, _)| !to.starts_with(from)))
        })
    }

    /// The modules that name another crate.
    pub fn users_of<'a>(&'a self, other: &'a str) -> impl Iterator<Item = &'a Path> {
        let names_it = move |path: &Path| path.len() > 1 && path[0] == other;
        let found = self.0.iter().filter(move |(_, module)| {
            module.mentioned.iter().chain(&module.re_exported).any(names_it)
        });
        found.map(|(path, _)| path)
    }

    fn add(&mut self, path: Path, items: Vec<Item>, source: &dyn Fn(&str) -> io::Result<String>) {
        let mut module = Module::default();
        for item in items.into_iter().filter(|item| !is_test_code(item)) {
            match item {
                Item::Mod(child) => {
                    let path = [&path[..], &[child.ident.to_string()]].concat();
                    let stem = path.join("/");
                    let in_file = || {
                        let text = source(&format!("{stem}.rs"));
                        parse(&stem, text.or_else(|_| source(&format!("{stem}/mod.rs"))))
                    };
                    self.add(path, child.content.map_or_else(in_file, |it| it.1), source);
                }
                Item::Use(line) => {
                    let is_private = matches!(line.vis, Visibility::Inherited);
                    module.add_use(Path::new(), &line.tree, is_private);
                }
                item => {
                    module.defined.extend(names_defined(&item));
                    module.scan(item.into_token_stream());
                }
            }
        }
        self.0.insert(path, module);
    }

    /// The module that defines what `path` names. `None` for a module itself, and for anything
    /// that is local or from another crate.
    fn home(&self, scope: &Path, path: &Path) -> Option<Path> {
        match self.resolve(scope, path)? {
            Named::Item(home) => Some(home),
            Named::Module(_) => None,
        }
    }

    fn resolve(&self, scope: &Path, path: &[String]) -> Option<Named> {
        let mut named = Named::Module(scope.clone());
        for (position, name) in path.iter().enumerate() {
            let Named::Module(module) = &named else { break };
            named = self.look_up(module, name, position + 1 == path.len())?;
        }
        Some(named)
    }

    /// A function may share its name with a module, which then is meant only before `::`.
    fn look_up(&self, scope: &Path, name: &str, is_last: bool) -> Option<Named> {
        let module = &self.0[scope];
        let child = [&scope[..], &[name.to_owned()]].concat();
        let child = self.0.contains_key(&child).then_some(Named::Module(child));
        match (name, module.uses.get(name)) {
            ("crate", _) => Some(Named::Module(Path::new())),
            ("self", _) => Some(Named::Module(scope.clone())),
            ("super", _) => Some(Named::Module(scope.split_last()?.1.to_vec())),
            _ if child.is_some() && !is_last => child,
            _ if module.defined.contains(name) => Some(Named::Item(scope.clone())),
            (_, Some(path)) if child.is_some() || path[0] != name => {
                self.resolve(scope, &if is_last { path.clone() } else { as_module(path) })
            }
            (_, Some(_)) => None,
            _ => child.or_else(|| {
                // Only globs of children, so that the search ends.
                let mut globs = module.globs.iter().filter(|glob| self.is_ours(scope, &glob[0]));
                globs.find_map(|glob| match self.resolve(scope, glob)? {
                    Named::Module(inner) if inner.starts_with(scope) && inner != *scope => {
                        let is_private = self.0[&inner].private_uses.contains(name);
                        (!is_private).then(|| self.look_up(&inner, name, is_last))?
                    }
                    _ => None,
                })
            }),
        }
    }

    fn is_ours(&self, scope: &Path, first: &str) -> bool {
        ["crate", "self", "super"].contains(&first)
            || self.0.contains_key(&[&scope[..], &[first.to_owned()]].concat())
    }
}

enum Named {
    Module(Path),
    /// With the module that defines it.
    Item(Path),
}

impl Module {
    fn add_use(&mut self, mut path: Path, tree: &UseTree, is_private: bool) {
        let (last, name) = match tree {
            UseTree::Path(it) => {
                path.push(it.ident.to_string());
                return self.add_use(path, &it.tree, is_private);
            }
            UseTree::Group(it) => {
                return it.items.iter().for_each(|it| self.add_use(path.clone(), it, is_private));
            }
            UseTree::Glob(_) => return self.globs.push(as_module(&path)),
            UseTree::Name(it) if it.ident == "self" => {
                ("self".into(), path[path.len() - 1].clone())
            }
            UseTree::Name(it) => (it.ident.to_string(), it.ident.to_string()),
            UseTree::Rename(it) => (it.ident.to_string(), it.rename.to_string()),
        };
        path.push(last);
        if is_private {
            self.mentioned.insert(as_module(&path));
            self.private_uses.insert(name.clone());
        } else {
            self.re_exported.push(path.clone());
        }
        self.uses.insert(name, path);
    }

    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is_sign = |at: usize, sign: char, spacing: Spacing| matches!(tokens.get(at), Some(TokenTree::Punct(it)) if (it.as_char(), it.spacing()) == (sign, spacing));
        let mut path = Path::new();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(name) => {
                    path.push(name.to_string());
                    let is_member = is_sign(at + 1, ':', Spacing::Alone)
                        || (at > 0 && is_sign(at - 1, '.', Spacing::Alone));
                    if is_sign(at + 1, ':', Spacing::Joint) {
                        continue;
                    } else if path.len() > 1 || !is_member {
                        self.mentioned.insert(path.clone());
                    }
                }
                TokenTree::Punct(sign) if sign.as_char() == ':' => continue,
                TokenTree::Group(group) => self.scan(group.stream()),
                _ => {}
            }
            path.clear();
        }
    }
}

pub fn as_written(path: &Path) -> String {
    path.join("::").trim_end_matches("::self").to_owned()
}

/// The same path, meaning a module wherever there is one of that name.
fn as_module(path: &Path) -> Path {
    [&path[..], &["self".into()]].concat()
}

fn parse(file: &str, text: io::Result<String>) -> Vec<Item> {
    let text = text.unwrap_or_else(|error| panic!("cannot read {file}: {error}"));
    syn::parse_file(&text).unwrap_or_else(|error| panic!("cannot parse {file}: {error}")).items
}

fn is_test_code(item: &Item) -> bool {
    let tokens: Vec<_> = item.to_token_stream().into_iter().collect();
    let mut attributes = tokens.chunks_exact(2).take_while(|pair| pair[0].to_string() == "#");
    attributes.any(|pair| pair[1].to_string().replace(' ', "") == "[cfg(test)]")
}

fn names_defined(item: &Item) -> Vec<String> {
    let name = match item {
        Item::Const(it) => &it.ident,
        Item::Enum(it) => &it.ident,
        Item::Fn(it) => &it.sig.ident,
        Item::Static(it) => &it.ident,
        Item::Struct(it) => &it.ident,
        Item::Trait(it) => &it.ident,
        Item::Type(it) => &it.ident,
        Item::Macro(syn::ItemMacro { ident: Some(name), .. }) => name,
        // Our macros declare a type as `Name { … }`.
        Item::Macro(call) => {
            let tokens: Vec<_> = call.mac.tokens.clone().into_iter().collect();
            let declared = tokens.windows(2).filter_map(|pair| match pair {
                [TokenTree::Ident(name), TokenTree::Group(_)] => Some(name.to_string()),
                _ => None,
            });
            return declared.collect();
        }
        _ => return Vec::new(),
    };
    vec![name.to_string()]
}
