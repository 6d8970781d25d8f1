version: 3.10
x-base: &base
  restart: no
  environment:
    - DEBUG=1
    - "GREETING=caf\xE9\tau lait"
x-logs: &logs
  restart: always
  logging: { driver: json-file, options: { max-size: 10m } }
services:
  web:
    <<: [*base, *logs]
    ports:
      - 22:22
      - 8080:80
    command: >-
      serve --root /srv
      --quiet

        --indented
  worker:
    <<: *base
    restart: on-failure
    restart: unless-stopped
    roles: !!set
      ? mail
volumes:
  data:
