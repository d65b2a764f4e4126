# A coordinator and two workers over mutual TLS. NETWORK is the folder to solve. Give its
# whole path: Compose reads a relative one from this file's folder, not from yours.
#
#   NETWORK="$PWD/net" docker compose -f deploy/compose.yaml up --build
#   docker compose -f deploy/compose.yaml cp coordinator:/out/result .
#   docker compose -f deploy/compose.yaml down --volumes
#
# If the coordinator is killed, `start coordinator` goes on from its checkpoint; the workers wait
# ten minutes for it. `down --volumes` removes the checkpoint, as another network needs.
name: mixloc

x-mixloc: &mixloc
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  depends_on:
    certificates:
      condition: service_completed_successfully

services:
  certificates:
    <<: *mixloc
    depends_on: {}
    entrypoint: ["sh", "-c", "test -e /certs/ca.crt || /opt/mixloc/bin/mixloc certificates --out /certs"]
    volumes:
      - certs:/certs

  coordinator:
    <<: *mixloc
    command: ["solve", "/network", "--out", "/out/result", "--checkpoint", "/out/checkpoint", "--workers", "2", "--listen", "coordinator:7355", "--bind", "0.0.0.0", "--tls", "/certs"]
    # For Prometheus in another container, add "--metrics-listen", "0.0.0.0:9464" above.
    # Time to write the best so far.
    stop_grace_period: 60s
    volumes:
      - certs:/certs:ro
      # The short form would take a bare name for a volume, and make a missing folder, both empty.
      - type: bind
        source: ${NETWORK:-../examples/mixed}
        target: /network
        read_only: true
        bind:
          create_host_path: false
      - out:/out

  worker:
    <<: *mixloc
    command: ["worker", "--join", "coordinator:7355", "--tls", "/certs", "--wait", "10m"]
    deploy:
      replicas: 2
    volumes:
      - certs:/certs:ro

volumes:
  certs:
  out:
