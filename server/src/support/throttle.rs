//! Limits on how often things may be tried. What they count by stays in memory, and not for long.

use std::{
    hash::Hash,
    net::{IpAddr, Ipv6Addr, SocketAddr},
    num::NonZero,
};

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use ipnet::IpNet;

use super::error::{Error, Result};

/// A lecture hall of 2,000 behind one address, at ten requests each, and then a steady stream.
const REQUESTS: Quota =
    Quota::per_second(NonZero::new(200).unwrap()).allow_burst(NonZero::new(20_000).unwrap());
const SIGN_INS_BY_ADDRESS: Quota = Quota::per_minute(NonZero::new(60).unwrap());
const SIGN_INS_BY_EMAIL: Quota = Quota::per_minute(NonZero::new(10).unwrap());

pub struct Throttles {
    pub requests: Throttle<IpAddr>,
    pub sign_ins_by_address: Throttle<IpAddr>,
    pub sign_ins_by_email: Throttle<String>,
}

impl Throttles {
    pub fn new(is_on: bool) -> Self {
        Self {
            requests: Throttle::new(REQUESTS, is_on),
            sign_ins_by_address: Throttle::new(SIGN_INS_BY_ADDRESS, is_on),
            sign_ins_by_email: Throttle::new(SIGN_INS_BY_EMAIL, is_on),
        }
    }

    /// Forgets those whose allowance is full again.
    pub fn forget_idle(&self) {
        self.requests.forget_idle();
        self.sign_ins_by_address.forget_idle();
        self.sign_ins_by_email.forget_idle();
    }
}

pub struct Throttle<Key: Clone + Eq + Hash>(Option<DefaultKeyedRateLimiter<Key>>);

impl<Key: Clone + Eq + Hash> Throttle<Key> {
    fn new(quota: Quota, is_on: bool) -> Self {
        Self(is_on.then(|| RateLimiter::keyed(quota)))
    }

    pub fn admit(&self, key: &Key) -> Result<()> {
        self.0.iter().try_for_each(|it| it.check_key(key)).map_err(|_| Error::TooManyAttempts)
    }

    fn forget_idle(&self) {
        self.0.iter().for_each(|it| it.retain_recent());
    }
}

/// Who sent a request. Each proxy appends its own client to `X-Forwarded-For`, and anything before
/// that may be forged, so the list is believed from its end for as long as it names our proxies.
pub fn client<'a>(
    peer: IpAddr,
    forwarded: impl DoubleEndedIterator<Item = &'a str>,
    proxies: &[IpNet],
) -> IpAddr {
    let mut earlier = forwarded.flat_map(|header| header.split(',')).rev();
    let mut client = peer.to_canonical();
    while proxies.iter().any(|proxy| proxy.contains(&client))
        && let Some(address) = earlier.next().and_then(address_in)
    {
        client = address.to_canonical();
    }
    match client {
        // One household has a whole /64.
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
        IpAddr::V4(_) => client,
    }
}

/// Some load balancers add the port.
fn address_in(text: &str) -> Option<IpAddr> {
    text.trim().parse().or_else(|_| text.trim().parse().map(|it: SocketAddr| it.ip())).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forwarded_addresses_are_believed_only_from_a_named_proxy() {
        let proxies = ["192.0.2.1/32", "192.0.2.2/31"].map(|it| it.parse().unwrap());
        for (peer, forwarded, expected) in [
            ("203.0.113.9", &["198.51.100.7"][..], "203.0.113.9"),
            ("192.0.2.1", &["198.51.100.7"], "198.51.100.7"),
            ("::ffff:192.0.2.1", &["203.0.113.5, 198.51.100.7", "192.0.2.2"], "198.51.100.7"),
            ("192.0.2.1", &["198.51.100.7, unknown"], "192.0.2.1"),
            ("192.0.2.3", &["198.51.100.7:4711"], "198.51.100.7"),
            ("192.0.2.4", &["198.51.100.7"], "192.0.2.4"),
            ("192.0.2.1", &[], "192.0.2.1"),
            ("2001:db8:0:1:2:3:4:5", &[], "2001:db8:0:1::"),
        ] {
            let found = client(peer.parse().unwrap(), forwarded.iter().copied(), &proxies);
            assert_eq!(found.to_string(), expected);
        }
    }

    #[test]
    fn a_hall_gets_in_and_a_flood_does_not() {
        let (hall, other) = ([192, 0, 2, 1].into(), [192, 0, 2, 2].into());
        let admitted = |throttles: &Throttles| {
            (0..100_000).take_while(|_| throttles.requests.admit(&hall).is_ok()).count()
        };
        let throttles = Throttles::new(true);
        assert!((20_000..100_000).contains(&admitted(&throttles)));
        assert!(throttles.requests.admit(&other).is_ok());
        assert_eq!(admitted(&Throttles::new(false)), 100_000);
    }
}
