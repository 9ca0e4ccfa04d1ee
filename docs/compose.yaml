name: dis-emulator-example

services:
  dis:
    build: ..
    image: dis-emulator
    ports: ["127.0.0.1:8430:8430"]
    environment:
      DIS_EMULATOR_ADMIN_TOKEN: &token change-me
      DIS_EMULATOR_SCENARIO: /scenario/scenario.yaml
    volumes:
      - ../seed-data/BuiltIn:/scenario:ro # Your scenario's directory.
      - data:/data

  # Stands for your tests. They sign with these credentials, and use the same endpoint for every service.
  tests:
    image: curlimages/curl
    profiles: [tests]
    depends_on:
      dis: {condition: service_healthy}
    environment:
      DIS_EMULATOR_ENDPOINT: http://dis:8430
      DIS_EMULATOR_ADMIN_TOKEN: *token
    entrypoint: [sh, -c]
    command:
      - >-
        curl -fsS -H "Authorization: Bearer $$DIS_EMULATOR_ADMIN_TOKEN"
        "$$DIS_EMULATOR_ENDPOINT/_emulator/credentials?principal=dana"

volumes:
  data:
