# Three devices and an observer, over mutual TLS. SITE is a folder with anchors.csv, in which each
# robot's sensor appends its rows, as CSV or JSON lines, to a file of its name: r1, r2 and r3.
# Give the folder's whole path: Compose reads a relative one from this file's folder.
#
#   SITE="$PWD/site" docker compose -f deploy/compose-swarm.yaml up --build
#   docker compose -f deploy/compose-swarm.yaml cp observer:/out/swarm .
#
# Each device prints its own estimates. Any service may be stopped, paused or started again.
name: mixloc-swarm

x-mixloc: &mixloc
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  depends_on:
    certificates:
      condition: service_completed_successfully
  volumes:
    - certs:/certs:ro
    - type: bind
      source: ${SITE:?name the folder of the anchors and the rows}
      target: /site
      read_only: true
      bind:
        create_host_path: false
    - out:/out

x-device: &device
  <<: *mixloc
  restart: unless-stopped
  # The shell gives way to Java, so that the stop signal reaches it. A new start skips the old rows.
  entrypoint:
    - bash
    - -c
    - >-
      exec /opt/mixloc/bin/mixloc node --id "$$0" --listen "$$0:7355" --bind 0.0.0.0
      --join r1:7355,r2:7355,r3:7355 --tls /certs --anchors /site/anchors.csv --measurements - --out - --json
      < <(head -n 1 "/site/$$0"; tail -n 0 -F "/site/$$0")

services:
  certificates:
    <<: *mixloc
    depends_on: {}
    entrypoint: ["sh", "-c", "test -e /certs/ca.crt || /opt/mixloc/bin/mixloc certificates --out /certs"]
    volumes:
      - certs:/certs

  r1: {<<: *device, command: [r1]}
  r2: {<<: *device, command: [r2]}
  r3: {<<: *device, command: [r3]}

  observer:
    <<: *mixloc
    command: ["observe", "--listen", "observer:7355", "--bind", "0.0.0.0", "--join", "r1:7355,r2:7355,r3:7355", "--tls", "/certs", "--metrics-listen", "0.0.0.0:9464", "--out", "/out/swarm"]
    ports:
      - 127.0.0.1:9464:9464

volumes:
  certs:
  out:
