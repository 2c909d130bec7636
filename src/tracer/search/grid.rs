//! A uniform grid. Each cell lists the parts that reach into it, and a ray walks from cell to cell.

use glam::{DVec3, IVec3};

use super::traversal::{BoundedPart, Search, enclose};
use crate::tracer::ray::Bounds;

pub struct Grid {
    bounds: Bounds,
    side: i32,
    cell_size: DVec3,
    cells: Vec<Vec<usize>>,
}

impl Grid {
    pub fn new(parts: &[BoundedPart], side: u32) -> Self {
        let (bounds, cells) = (enclose(parts), vec![Vec::new(); side.pow(3) as usize]);
        let mut grid =
            Self { bounds, side: side as i32, cell_size: bounds.size() / f64::from(side), cells };
        for (number, bounds) in parts {
            let (low, high) = (grid.cell_at(bounds.low), grid.cell_at(bounds.high));
            for z in low.z..=high.z {
                for y in low.y..=high.y {
                    for x in low.x..=high.x {
                        let place = grid.place(IVec3::new(x, y, z));
                        grid.cells[place].push(*number);
                    }
                }
            }
        }
        grid
    }

    fn cell_at(&self, point: DVec3) -> IVec3 {
        let cell = ((point - self.bounds.low) / self.cell_size).as_ivec3();
        cell.clamp(IVec3::ZERO, IVec3::splat(self.side - 1))
    }

    fn place(&self, cell: IVec3) -> usize {
        ((cell.z * self.side + cell.y) * self.side + cell.x) as usize
    }

    fn bounds_of(&self, cell: IVec3) -> Bounds {
        let low = self.bounds.low + cell.as_dvec3() * self.cell_size;
        Bounds { low, high: low + self.cell_size }
    }

    pub fn walk(&self, search: &mut Search) {
        let Some(inside) = search.clip(&self.bounds) else { return };
        let (ray, inverse) = (*search.ray, search.inverse);
        let mut cell = self.cell_at(ray.at(inside.near));
        // For each axis, the t of the next wall and the t from one wall to the next.
        let Bounds { low, high } = self.bounds_of(cell);
        let walls = (DVec3::select(inverse.cmplt(DVec3::ZERO), low, high) - ray.origin) * inverse;
        let mut next = DVec3::select(inverse.is_finite_mask(), walls, DVec3::INFINITY);
        let stride = self.cell_size * inverse.abs();
        loop {
            search.state.counters.boxes += 1;
            search.visit(&self.bounds_of(cell));
            search.try_parts(&self.cells[self.place(cell)]);
            // A hit beyond this cell does not end the walk: something may stand before it.
            let axis = next.min_position();
            cell[axis] += if inverse[axis] < 0.0 { -1 } else { 1 };
            let has_left = !(0..self.side).contains(&cell[axis]);
            if has_left || search.is_over() || search.span.far <= next[axis] {
                return;
            }
            next[axis] += stride[axis];
        }
    }
}
