//! Kinematic linkages: trees of rigid links, whose joints each have one number to set.
//!
//! A link is a coordinate frame. A joint gives its child's frame from its parent's:
//! A_child = A_parent · F · R(φ) · B. Objects are not in the tree. Their points are tied to links
//! by references, so one object can follow several links, and bend.

use anyhow::{Result, bail, ensure};
use glam::{Mat4, Vec3};

/// What a joint's parameter does, about or along a unit vector.
#[derive(Clone, Copy)]
pub enum Motion {
    #[doc(alias = "KL_ART_ROT_Y", alias = "KL_ART_ROT_Z")]
    Turn(Vec3),
    #[allow(dead_code, reason = "the teapot has only hinges")]
    Slide(Vec3),
}

#[derive(Clone, Copy)]
pub struct Joint {
    pub parent: usize,
    pub child: usize,
    pub motion: Motion,
    /// Which of the linkage's parameters moves it. Several joints may share one.
    pub parameter: usize,
    /// F and B, the constant matrices before and after the motion.
    pub front: Mat4,
    pub back: Mat4,
}

impl Joint {
    #[doc(alias = "kl_NewJoint")]
    pub fn new([parent, child]: [usize; 2], motion: Motion, parameter: usize) -> Self {
        Self { parent, child, motion, parameter, front: Mat4::IDENTITY, back: Mat4::IDENTITY }
    }

    /// Moves the joint to `place`, and the child's origin with it.
    #[doc(alias = "kl_SetJointFtr")]
    pub fn at(self, place: Vec3) -> Self {
        Self { front: Mat4::from_translation(place), ..self }
    }

    /// Moves the joint alone. With B = F⁻¹, the two links share one frame while φ = 0.
    pub fn through(self, place: Vec3) -> Self {
        Self { back: Mat4::from_translation(-place), ..self.at(place) }
    }

    fn matrix(&self, value: f32) -> Mat4 {
        let motion = match self.motion {
            Motion::Turn(axis) => Mat4::from_axis_angle(axis, value),
            Motion::Slide(direction) => Mat4::from_translation(value * direction),
        };
        self.front * motion * self.back
    }
}

/// Ties some of an object's points to a link. The object says which points.
#[derive(Clone, Copy)]
#[doc(alias = "kl_NewObjRef")]
pub struct Reference {
    pub object: usize,
    pub link: usize,
}

/// The description of a linkage, not yet checked, with `N` parameters. Link 0 is the root.
#[derive(Clone)]
pub struct Design<const N: usize> {
    pub links: usize,
    pub joints: Vec<Joint>,
    /// Each object's matrix E, from its own coordinates to its links'.
    pub objects: Vec<Mat4>,
    pub references: Vec<Reference>,
}

/// A design that is known to be a tree.
#[doc(alias = "kl_linkage")]
pub struct Linkage<const N: usize> {
    design: Design<N>,
    /// The joints' numbers, each after that of the joint which places its parent.
    order: Vec<usize>,
}

/// Where everything is for one set of parameters.
pub struct Pose {
    /// A for each link.
    pub links: Vec<Mat4>,
    /// A·E for each reference.
    pub references: Vec<Mat4>,
}

impl<const N: usize> Linkage<N> {
    #[doc(alias = "kl_NewLinkage")]
    pub fn new(design: Design<N>) -> Result<Self> {
        let Design { links, joints, objects, references } = &design;
        ensure!(*links > 0, "a linkage needs a root link");
        for (j, joint) in joints.iter().enumerate() {
            ensure!(joint.parent.max(joint.child) < *links, "joint {j} names a missing link");
            ensure!(joint.parameter < N, "joint {j} names a missing parameter");
        }
        for (r, reference) in references.iter().enumerate() {
            ensure!(reference.link < *links, "reference {r} names a missing link");
            ensure!(reference.object < objects.len(), "reference {r} names a missing object");
        }

        let (mut reached, mut order, mut next) = (vec![0], Vec::new(), 0);
        while let Some(&link) = reached.get(next) {
            for (j, joint) in joints.iter().enumerate().filter(|(_, joint)| joint.parent == link) {
                ensure!(!reached.contains(&joint.child), "joint {j} closes a cycle");
                reached.push(joint.child);
                order.push(j);
            }
            next += 1;
        }
        if let Some(link) = (0..*links).find(|link| !reached.contains(link)) {
            bail!("link {link} cannot be reached from the root");
        }
        Ok(Self { design, order })
    }

    pub fn joints(&self) -> &[Joint] {
        &self.design.joints
    }

    /// Walks the tree from the root, whose matrix is given.
    #[doc(alias = "kl_Articulate", alias = "kl_SetArtParam")]
    pub fn articulate(&self, root: Mat4, parameters: &[f32; N]) -> Pose {
        let Design { links, joints, objects, references } = &self.design;
        let mut links = vec![root; *links];
        for joint in self.order.iter().map(|&j| &joints[j]) {
            links[joint.child] = links[joint.parent] * joint.matrix(parameters[joint.parameter]);
        }
        let references = references.iter().map(|r| links[r.link] * objects[r.object]).collect();
        Pose { links, references }
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::FRAC_PI_2;

    use super::*;
    use crate::testing::{assert_near, assert_refused};

    /// A drawer that slides along y and carries a lever. The lever's joint is listed first.
    fn drawer() -> Design<2> {
        Design {
            links: 3,
            joints: vec![
                Joint::new([1, 2], Motion::Turn(Vec3::X), 1).through(Vec3::Z),
                Joint::new([0, 1], Motion::Slide(Vec3::Y), 0).at(Vec3::X),
            ],
            objects: vec![Mat4::from_scale(Vec3::splat(3.0))],
            references: vec![Reference { object: 0, link: 2 }],
        }
    }

    #[test]
    fn joints_slide_and_turn_in_the_order_of_the_tree() -> Result<()> {
        let pose = Linkage::new(drawer())?.articulate(Mat4::IDENTITY, &[5.0, FRAC_PI_2]);
        assert_near(pose.references[0].transform_point3(Vec3::Z), [1.0, 3.0, 1.0], 1e-6);
        Ok(())
    }

    #[test]
    fn what_is_no_tree_is_refused() {
        let refuse = |cause: &str, spoil: fn(&mut Design<2>)| {
            let mut design = drawer();
            spoil(&mut design);
            assert_refused(Linkage::new(design), cause);
        };
        refuse("needs a root", |design| design.links = 0);
        refuse("link 3 cannot be reached", |design| design.links = 4);
        refuse("link 1 cannot be reached", |design| design.joints[1].parent = 2);
        refuse("joint 0 closes a cycle", |design| design.joints[0].child = 0);
        refuse("joint 0 names a missing link", |design| design.joints[0].child = 3);
        refuse("joint 1 names a missing parameter", |design| design.joints[1].parameter = 2);
        refuse("reference 0 names a missing link", |design| design.references[0].link = 3);
        refuse("reference 0 names a missing object", |design| design.references[0].object = 1);
    }
}
