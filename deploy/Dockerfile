# Build from the repository's root: docker build -f deploy/Dockerfile -t islandga .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig README.md ./
COPY deploy/notices deploy/notices
COPY src src
RUN dotnet publish src/IslandGA.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
USER $APP_UID
# The check has an address of its own, so that `http` in a settings file still counts.
ENV ISLANDGA_PROBE=127.0.0.1:4080
EXPOSE 4053
# Healthy while the node is a member of a cluster. The image has no curl, so bash makes the request.
HEALTHCHECK --interval=10s --timeout=3s --start-period=30s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/4080 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && head -1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["/app/islandga"]
CMD ["node"]
