# CI has no registry, and passes stand-ins for these two.
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0-noble-aot
ARG BASE_IMAGE=mcr.microsoft.com/dotnet/runtime-deps:10.0-noble-chiseled

FROM ${SDK_IMAGE} AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=false
WORKDIR /src
COPY . .
RUN dotnet publish emulator/DisEmulator.Cli --nologo --verbosity quiet --disable-build-servers \
        --configuration Release -p:PublishAot=true -p:RunAnalyzers=false --output /native \
    && mkdir -p /out/data

FROM ${BASE_IMAGE}
LABEL org.opencontainers.image.title="dis-emulator" \
      org.opencontainers.image.description="A local OCI Data Integration service that enforces IAM policies. Not an Oracle product."
COPY --from=build /native/dis-emulator /usr/local/bin/dis-emulator
COPY --from=build /native/libduckdb.so /usr/local/lib/dis-emulator/libduckdb.so
COPY --from=build --chown=1654:1654 /out/data /data

# Variables and not flags, so that they outlast a replaced command, and so that the health check follows a changed port.
ENV DIS_EMULATOR_HOST=0.0.0.0 \
    DIS_EMULATOR_PORT=8430 \
    DIS_EMULATOR_DATA_DIR=/data
USER 1654:1654
WORKDIR /data
VOLUME /data
EXPOSE 8430
HEALTHCHECK --interval=5s --timeout=5s --start-period=60s CMD ["dis-emulator", "health"]
ENTRYPOINT ["dis-emulator"]
CMD ["serve"]
