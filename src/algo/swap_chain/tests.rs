use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn synced(buffers: usize, keeps_newest: bool) -> Setup {
    Setup { buffers, keeps_newest, swap_row: Some(0), period: 1000.0 / 60.0, rows: 100 }
}

#[test]
fn frames_of_20_ms_show_30_a_second_with_two_buffers_and_50_with_three() {
    assert_eq!(measure(synced(2, false), |_| 20.0).shown, 30.0);
    assert_eq!(measure(synced(3, false), |_| 20.0).shown, 50.0);
    assert_eq!(measure(synced(3, true), |_| 20.0).shown, 50.0);
}

#[test]
fn a_full_queue_adds_one_refresh_of_latency() {
    let [two, three] = [2, 3].map(|n| measure(synced(n, false), |_| 5.0).latency.unwrap());
    assert!((three - two - 1000.0 / 60.0).abs() < 1e-6);
}

#[test]
fn the_tear_is_where_the_display_was_reading() {
    // Rows take 18.4 ms in all, so 9.2 ms is half way down.
    let setup = Setup { swap_row: None, period: 20.0, ..synced(2, false) };
    let screen = Chain::new(setup, |_| 9.2).scan_out(0);
    assert_eq!(screen, [[Some(0); 50], [Some(1); 50]].concat());
}

#[test]
fn v_sync_shows_whole_frames_in_order() {
    let mut random = Random::new(1);
    for (buffers, newest) in [(2, false), (3, false), (3, true)].repeat(20) {
        let mut chain = Chain::new(synced(buffers, newest), |_| random.number(1.0, 40.0));
        let all = chain.run(20, &mut Silent);
        assert!(all.iter().all(|r| r.screen[0].is_some() && r.screen == [r.screen[0]; 100]));
        assert!(all.is_sorted_by_key(|r| r.screen[0]));
    }
}
