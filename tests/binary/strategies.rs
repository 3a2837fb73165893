use rand::{SeedableRng, rngs::StdRng};
use rankwise_engine::{Strategy, kendall_tau};
use serde_json::Value;
use tempfile::TempDir;

use crate::{
    fit::fit_json,
    harness::{Server, index_of},
};

const ITEMS: usize = 13;

fn by_item(report: &Value, field: &str) -> Vec<f64> {
    let mut values = vec![f64::NAN; ITEMS];
    for item in report["items"].as_array().unwrap() {
        values[index_of(item)] = item[field].as_f64().unwrap();
    }
    values
}

#[test]
fn every_strategy_recovers_a_known_order_and_its_download_gives_the_live_estimates() {
    let data = TempDir::new().unwrap();
    let server = Server::start(data.path());
    let truth: Vec<f64> = (0..ITEMS).map(|item| 0.6 * (item * 5 % ITEMS) as f64).collect();
    let mut rng = StdRng::seed_from_u64(1);

    for strategy in Strategy::ALL.map(Strategy::name) {
        let survey = server.publish(ITEMS, 5, strategy);
        // People come five at a time and answer in reverse; one in fifty never does.
        for wave in 0..60 {
            let arrivals: Vec<_> = (0..5).map(|_| server.arrive(&survey)).collect();
            for arrival in arrivals.iter().rev().skip(usize::from(wave % 10 == 0)) {
                server.answer(arrival, &truth, &mut rng);
            }
        }

        let live: Value = serde_json::from_str(&server.read(&survey, "estimates")).unwrap();
        let tau = kendall_tau(&by_item(&live, "log_worth"), &truth);
        assert!(tau > 0.9, "{strategy}: Kendall's tau is {tau}");

        let offline = fit_json(&server.read(&survey, "export/rankings.csv"), &[]);
        assert_eq!([&live["rankings"], &offline["rankings"]], [294, 294]);
        for field in ["log_worth", "se", "quasi_se", "low", "high", "worth", "rank", "shown"] {
            for (live, offline) in by_item(&live, field).into_iter().zip(by_item(&offline, field)) {
                assert!(
                    (live - offline).abs() < 1e-5,
                    "{strategy}: {field} is {live} live, {offline} offline"
                );
            }
        }
    }
}
