# From the top of the repository: docker build -f deploy/Dockerfile -t transientflow .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY src/ src/
RUN dotnet publish src/TransientFlow.App --configuration Release --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" -g "$APP_UID" -m 700 /data
ENV PATH=/app:$PATH \
    TRANSIENTFLOW_DATA=/data \
    TRANSIENTFLOW_Service__Urls=http://*:5080
USER $APP_UID
VOLUME /data
EXPOSE 5080
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["transientflow", "health"]
ENTRYPOINT ["transientflow"]
CMD ["serve"]
