FROM node:26-slim AS build
WORKDIR /app
COPY . .
# Installing also builds.
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:26-slim
WORKDIR /app
COPY --from=build /app/package.json /app/NOTICE.md ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
COPY --from=build /app/xslt xslt
RUN ln -s /app/bin/peer-depot.js /usr/local/bin/peer-depot && mkdir /data && chown node:node /data
USER node
ENV NODE_ENV=production DEPOT_DATA_DIR=/data DEPOT_HOST=0.0.0.0
VOLUME /data
EXPOSE 8080 2121 2222 30000-30099
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:8080/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["peer-depot"]
CMD ["serve"]
