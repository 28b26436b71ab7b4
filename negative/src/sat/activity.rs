//! Which position the solver chooses next: the one most involved in recent conflicts.
//!
//! Real models have few conflicts, so most positions never take part in one. Those stay out of the
//! heap and are taken from the left, which makes a model cost no more than a pass over them.

/// Each conflict counts this many times as much as the one before.
const GROWTH: f64 = 1.05;
/// All scores are scaled down before they can overflow.
const LARGEST_SCORE: f64 = 1e100;
const ABSENT: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Activity {
    scores: Vec<f64>,
    increment: f64,
    /// A max-heap of positions by score, and each position's place in it.
    heap: Vec<u32>,
    places: Vec<u32>,
    /// Every position before this one is assigned or in the heap.
    cursor: usize,
}

impl Activity {
    pub(super) fn new(width: usize) -> Self {
        let (scores, places) = (vec![0.0; width], vec![ABSENT; width]);
        Activity { scores, increment: 1.0, heap: Vec::new(), places, cursor: 0 }
    }

    /// Notes that an assigned position took part in a conflict.
    pub(super) fn bump(&mut self, position: usize) {
        self.scores[position] += self.increment;
        if self.places[position] != ABSENT {
            self.rise(position as u32, self.places[position] as usize);
        }
    }

    /// Makes the conflicts so far count less than those to come.
    pub(super) fn decay(&mut self) {
        self.increment *= GROWTH;
        if self.increment > LARGEST_SCORE {
            self.scores.iter_mut().for_each(|score| *score /= LARGEST_SCORE);
            self.increment /= LARGEST_SCORE;
        }
    }

    /// Notes that a position has lost its value.
    #[inline]
    pub(super) fn release(&mut self, position: usize) {
        if self.scores[position] == 0.0 {
            self.cursor = self.cursor.min(position);
        } else if self.places[position] == ABSENT {
            self.heap.push(position as u32);
            self.rise(position as u32, self.heap.len() - 1);
        }
    }

    /// The open position to choose, which the caller must then assign.
    #[inline]
    pub(super) fn next(&mut self, is_open: impl Fn(usize) -> bool) -> Option<usize> {
        while let Some(position) = self.pop() {
            if is_open(position) {
                return Some(position);
            }
        }
        let found = (self.cursor..self.scores.len()).find(|&position| is_open(position));
        self.cursor = found.unwrap_or(self.scores.len());
        found
    }

    #[inline]
    fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last);
        if !self.heap.is_empty() {
            let mut place = 0;
            while let Some(&left) = self.heap.get(2 * place + 1) {
                let right = self.heap.get(2 * place + 2).filter(|&&right| self.beats(right, left));
                let (child, below) = right.map_or((left, 2 * place + 1), |&r| (r, 2 * place + 2));
                if !self.beats(child, last) {
                    break;
                }
                self.put(child, place);
                place = below;
            }
            self.put(last, place);
        }
        self.places[top as usize] = ABSENT;
        Some(top as usize)
    }

    fn rise(&mut self, position: u32, mut place: usize) {
        while place > 0 && self.beats(position, self.heap[(place - 1) / 2]) {
            self.put(self.heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(position, place);
    }

    #[inline]
    fn beats(&self, first: u32, second: u32) -> bool {
        self.scores[first as usize] > self.scores[second as usize]
    }

    #[inline]
    fn put(&mut self, position: u32, place: usize) {
        self.heap[place] = position;
        self.places[position as usize] = place as u32;
    }
}
