# The proxy as an image. docs/deployment.md says how to run it.
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
# Builds the command, and puts it with all that it needs into standalone/.
RUN npm run prepare

FROM node:22-bookworm-slim
COPY --from=build /source/standalone /app
USER node
# Beyond loopback, the proxy starts only with SG_API_KEY set.
ENV SG_HOST=0.0.0.0 SG_PORT=8080
EXPOSE 8080
HEALTHCHECK --start-period=2m CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.SG_PORT}/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/node_modules/@sg/cli/bin/sg.js", "proxy"]
