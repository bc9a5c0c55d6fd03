# A cluster of two seeds and any number of workers, with mutual TLS. See docs/cluster.md.
#
#   mkdir -p certs work && export HOST_USER="$(id -u):$(id -g)"
#   docker compose run --rm certs
#   docker compose up -d --scale worker=3
#   docker compose run --rm driver solve /work/shreds --grid 19x11 --out /work/result

x-islandga: &islandga
  image: islandga
  # Your own user, so that the containers can read the key and you can read the results.
  user: "${HOST_USER:-1000:1000}"

x-member: &member
  ISLANDGA_CLUSTER: seed1:4053,seed2:4053
  ISLANDGA_LISTEN: 0.0.0.0:4053
  ISLANDGA_TLS: /certs

x-node: &node
  <<: *islandga
  command: ["node", "--config", "/config/node.conf"]
  volumes:
    - ./certs:/certs:ro
    - ./config:/config:ro
  restart: unless-stopped
  # On SIGTERM a node hands its archive partitions over before it leaves.
  stop_grace_period: 90s

services:
  seed1:
    <<: *node
    environment:
      <<: *member
      ISLANDGA_ADVERTISE: seed1

  seed2:
    <<: *node
    environment:
      <<: *member
      ISLANDGA_ADVERTISE: seed2

  # Workers have no names of their own, so each advertises its container's address.
  worker:
    <<: *node
    environment: *member

  driver:
    <<: *islandga
    profiles: ["tools"]
    command: ["status"]
    environment: *member
    volumes:
      - ./certs:/certs:ro
      - ./work:/work
    healthcheck:
      disable: true

  # It runs first, and is the one service that builds the image.
  certs:
    <<: *islandga
    build:
      context: .
      dockerfile: deploy/Dockerfile
    profiles: ["tools"]
    command: ["certs", "--out", "/certs"]
    volumes:
      - ./certs:/certs
    healthcheck:
      disable: true
