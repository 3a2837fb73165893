//! At a kiosk, the survey starts afresh when someone has finished or has walked away.

use std::{cell::Cell, rc::Rc};

use leptos::{prelude::document, task::spawn_local};
use web_sys::Event;

use super::flow::Flow;
use crate::islands::dom::{listen, pause};

/// Seconds without a sign of life: on the last screen, before the warning, and before giving up.
const AT_THE_END: u32 = 15;
const WARNING: u32 = 90;
const ABANDONED: u32 = 120;

pub fn watch(flow: Rc<Flow>, warning: String) {
    let idle = Rc::new(Cell::new(0));
    for sign_of_life in ["pointerdown", "keydown", "wheel", "input"] {
        let (idle, flow) = (idle.clone(), flow.clone());
        listen(&document(), sign_of_life, move |_: &Event| {
            if idle.replace(0) >= WARNING {
                flow.say("");
            }
        });
    }
    spawn_local(async move {
        loop {
            pause(1000).await;
            // An answer that is still on its way must not be dropped.
            let is_due = !flow.is_busy() && flow.step() != "join";
            idle.set(if is_due { idle.get() + 1 } else { 0 });
            match idle.get() {
                AT_THE_END.. if flow.is_over() => flow.restart(),
                WARNING => flow.say(&warning),
                ABANDONED.. => flow.restart(),
                _ => {}
            }
        }
    });
}
