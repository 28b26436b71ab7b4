//! Where a large frame keeps the variables that the current step does not need.
//!
//! It is a map from variables in pages that copies share until one of them writes. A frame is copied
//! for each branch of a disjunction and the copies are compared afterwards, and both skip the pages
//! that no branch has touched.

use std::rc::Rc;

use tritset_amgu::Domain;

use super::Frame;
use crate::code::Variable;

/// The variables on a page.
const PAGE: Variable = 32;

/// What is known of a parked variable.
pub(super) enum Parked<D: Domain> {
    Ground,
    /// Unbound, and sharing with nothing.
    Fresh,
    /// A variable of this part, which shares with no variable outside it.
    In(Rc<Frame<D>>),
}

impl<D: Domain> Clone for Parked<D> {
    fn clone(&self) -> Self {
        match self {
            Parked::Ground => Parked::Ground,
            Parked::Fresh => Parked::Fresh,
            Parked::In(part) => Parked::In(Rc::clone(part)),
        }
    }
}

/// Parts are the same if they are one object.
impl<D: Domain> PartialEq for Parked<D> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Parked::Ground, Parked::Ground) | (Parked::Fresh, Parked::Fresh) => true,
            (Parked::In(mine), Parked::In(theirs)) => Rc::ptr_eq(mine, theirs),
            _ => false,
        }
    }
}

type Page<D> = [Option<Parked<D>>; PAGE as usize];

pub(super) struct Parking<D: Domain> {
    /// Each with its number, ascending. None is empty.
    pages: Vec<(Variable, Rc<Page<D>>)>,
}

impl<D: Domain> Clone for Parking<D> {
    #[inline]
    fn clone(&self) -> Self {
        Parking { pages: if self.is_empty() { Vec::new() } else { self.pages.clone() } }
    }
}

impl<D: Domain> Parking<D> {
    pub fn new() -> Self {
        Parking { pages: Vec::new() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    fn find(&self, variable: Variable) -> Result<usize, usize> {
        self.pages.binary_search_by_key(&(variable / PAGE), |page| page.0)
    }

    pub fn get(&self, variable: Variable) -> Option<&Parked<D>> {
        self.pages[self.find(variable).ok()?].1[(variable % PAGE) as usize].as_ref()
    }

    pub fn insert(&mut self, variable: Variable, parked: Parked<D>) {
        let index = self.find(variable).unwrap_or_else(|index| {
            self.pages.insert(index, (variable / PAGE, Rc::new([const { None }; PAGE as usize])));
            index
        });
        Rc::make_mut(&mut self.pages[index].1)[(variable % PAGE) as usize] = Some(parked);
    }

    pub fn remove(&mut self, variable: Variable) -> Option<Parked<D>> {
        let (index, place) = (self.find(variable).ok()?, (variable % PAGE) as usize);
        self.pages[index].1[place].as_ref()?;
        let page = Rc::make_mut(&mut self.pages[index].1);
        let parked = page[place].take();
        if page.iter().all(Option::is_none) {
            self.pages.remove(index);
        }
        parked
    }

    /// A copy with the sorted variables `kept` alone. It shares the pages that lose nothing.
    pub fn restricted(&self, kept: &[Variable]) -> Self {
        let mut copy = Parking::new();
        for kept in kept.chunk_by(|a, b| a / PAGE == b / PAGE) {
            let Ok(index) = self.find(kept[0]) else { continue };
            let page = &self.pages[index];
            if variables_on(page).all(|variable| kept.binary_search(&variable).is_ok()) {
                copy.pages.push(page.clone());
                continue;
            }
            for (variable, parked) in kept.iter().filter_map(|&x| Some((x, self.get(x)?))) {
                copy.insert(variable, parked.clone());
            }
        }
        copy
    }

    /// The variables, ascending.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.pages.iter().flat_map(variables_on)
    }

    /// The variables that `other` lacks or has in another way.
    pub fn unlike(&self, other: &Self) -> impl Iterator<Item = Variable> {
        let is_shared = |(number, page): &(Variable, Rc<Page<D>>)| {
            other.find(number * PAGE).is_ok_and(|index| Rc::ptr_eq(page, &other.pages[index].1))
        };
        let touched = self.pages.iter().filter(move |page| !is_shared(page)).flat_map(variables_on);
        touched.filter(|&variable| self.get(variable) != other.get(variable))
    }
}

fn variables_on<D: Domain>(
    (number, page): &(Variable, Rc<Page<D>>),
) -> impl Iterator<Item = Variable> {
    (0..PAGE)
        .filter(|&place| page[place as usize].is_some())
        .map(move |place| number * PAGE + place)
}
