//! `serve --domain`, against pebble: a certificate authority for tests, here on loopback alone.

use std::{
    fs::{self, File},
    io::{Read, Write},
    net::TcpStream,
    process::Command,
    sync::Arc,
};

use serde_json::json;
use tempfile::TempDir;
use tokio_rustls::rustls::{
    ClientConfig, ClientConnection, RootCertStore, StreamOwned,
    pki_types::{CertificateDer, pem::PemObject},
};

use crate::{
    fit::refusal,
    harness::{Server, rankwise},
    programs::{Program, free_ports, make_certificates},
    several_servers::eventually,
};

const DOMAIN: &str = "rank.test";

struct Pebble {
    folder: TempDir,
    directory: String,
    /// Where it looks for a proof, in place of 443 and 80.
    https: u16,
    http: u16,
    /// The root of the certificates that it issues.
    root: Vec<u8>,
    programs: Vec<Program>,
}

impl Pebble {
    fn start(seconds_valid: u32) -> Self {
        let (folder, [acme, management, dns, dns_management, https, http]) =
            (TempDir::new().unwrap(), free_ports());
        make_certificates(folder.path());
        let local = |port| format!("127.0.0.1:{port}");
        let settings = json!({ "pebble": {
            "listenAddress": local(acme), "managementListenAddress": local(management),
            "certificate": "host.pem", "privateKey": "key.pem", "httpPort": http, "tlsPort": https,
            "certificateValidityPeriod": seconds_valid,
            "profiles": { "default": { "description": "", "validityPeriod": seconds_valid } },
        } });
        fs::write(folder.path().join("pebble.json"), settings.to_string()).unwrap();
        // It answers 127.0.0.1 for every name.
        let mut names = Command::new("pebble-challtestsrv");
        names.args(["-dns01", &local(dns), "-management", &local(dns_management)]);
        names.args(["-http01", "", "-https01", "", "-tlsalpn01", "", "-defaultIPv6", ""]);
        let mut pebble = Command::new("pebble");
        pebble.args(["-config", "pebble.json", "-dnsserver", &local(dns)]).current_dir(&folder);
        pebble.envs([("PEBBLE_VA_NOSLEEP", "1"), ("PEBBLE_WFE_NONCEREJECT", "0")]);
        let programs = vec![
            Program::start(&mut names, dns_management),
            Program::start(&mut pebble, management),
        ];
        eventually(|| TcpStream::connect(local(acme)).is_ok());
        let own = fs::read(folder.path().join("ca.pem")).unwrap();
        let (_, reply) = get("localhost", management, &own, "/roots/0").unwrap();
        let root = reply.split_once("\r\n\r\n").unwrap().1.into();
        Self {
            folder,
            directory: format!("https://localhost:{acme}/dir"),
            https,
            http,
            root,
            programs,
        }
    }

    fn serve(&self, https: u16, http: u16) -> Server {
        let (mut program, folder) = (rankwise(), self.folder.path());
        program
            .env("SSL_CERT_FILE", folder.join("ca.pem"))
            .stderr(File::create(folder.join("log")).unwrap());
        let [https, http] = [https, http].map(|port| format!("127.0.0.1:{port}"));
        let options = [
            "--domain",
            DOMAIN,
            "--acme-directory",
            &self.directory,
            "--https-listen",
            &https,
            "--http-listen",
            &http,
        ];
        Server::start_by(program, ["--data", folder.join("data").to_str().unwrap()], &options)
    }

    /// Once there is one that the root vouches for.
    fn certificate_at(&self, port: u16) -> Vec<u8> {
        let mut found = None;
        eventually(|| {
            found = get(DOMAIN, port, &self.root, "/healthz");
            found.is_some()
        });
        let (certificate, reply) = found.unwrap();
        assert!(reply.contains("200 OK") && reply.contains("strict-transport-security"), "{reply}");
        certificate
    }

    fn log(&self) -> String {
        fs::read_to_string(self.folder.path().join("log")).unwrap()
    }
}

/// The server's certificate and its reply.
fn get(host: &'static str, port: u16, root: &[u8], path: &str) -> Option<(Vec<u8>, String)> {
    let mut roots = RootCertStore::empty();
    roots.add(CertificateDer::from_pem_slice(root).unwrap()).unwrap();
    #[allow(deprecated, reason = "it takes the provider that the server has")]
    let config = ClientConfig::builder().with_root_certificates(roots).with_no_client_auth();
    let client = ClientConnection::new(Arc::new(config), host.try_into().unwrap()).unwrap();
    let (mut stream, mut reply) =
        (StreamOwned::new(client, TcpStream::connect(("127.0.0.1", port)).ok()?), Vec::new());
    write!(stream, "GET {path} HTTP/1.0\r\nHost: {host}\r\n\r\n").ok()?;
    _ = stream.read_to_end(&mut reply);
    Some((stream.conn.peer_certificates()?[0].to_vec(), String::from_utf8(reply).ok()?))
}

#[test]
fn a_certificate_is_got_and_kept_and_plain_http_leads_to_it() {
    let mut pebble = Pebble::start(86_400);
    let ([http], https) = (free_ports(), pebble.https);
    let server = pebble.serve(https, http);
    assert!(server.greeting.last().unwrap().contains("https://rank.test/setup/"));
    let first = pebble.certificate_at(https);
    let (mut plain, mut reply) = (TcpStream::connect(("127.0.0.1", http)).unwrap(), String::new());
    plain.write_all(b"GET /s/x?id=1 HTTP/1.0\r\nHost: elsewhere.test\r\n\r\n").unwrap();
    plain.read_to_string(&mut reply).unwrap();
    assert!(reply.contains("location: https://rank.test/s/x?id=1"), "{reply}");

    drop(server);
    pebble.programs.clear();
    let _server = pebble.serve(https, http);
    assert_eq!(pebble.certificate_at(https), first);
}

#[test]
fn a_certificate_is_renewed_in_time_and_port_80_serves_if_443_is_out_of_reach() {
    let (pebble, [https]) = (Pebble::start(12), free_ports());
    let _server = pebble.serve(https, pebble.http);
    let first = pebble.certificate_at(https);
    eventually(|| pebble.certificate_at(https) != first);
    assert_eq!(pebble.log(), "");
}

#[test]
fn the_log_says_why_there_is_no_certificate() {
    let (mut pebble, [https, http]) = (Pebble::start(86_400), free_ports());
    let server = pebble.serve(https, http);
    eventually(|| pebble.log().contains("HTTPS does not work yet"));
    for port in [443, 80] {
        assert!(
            pebble.log().contains(&format!("could not connect to rank.test on port {port}.")),
            "{}",
            pebble.log()
        );
    }
    assert_eq!(server.fetch(&format!("{}/healthz", server.origin)).0, 200);

    drop(server);
    pebble.programs.clear();
    let _server = pebble.serve(https, http);
    eventually(|| pebble.log().contains("The authority could not be reached"));
}

#[test]
fn what_can_be_no_public_name_is_refused_at_once() {
    for name in ["localhost", "192.0.2.1", "rank.test:443", "rank.test/survey", "*.rank.test"] {
        let options = ["serve", "--acme-directory", "https://localhost:1/dir", "--domain", name];
        assert!(
            refusal(rankwise().args(options).output().unwrap())
                .contains("such as rank.example.org")
        );
    }
}
