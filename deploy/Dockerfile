# From the top of the checkout: docker build --file deploy/Dockerfile --tag bookgate:0.3.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --quiet --projects cli --also-make -Dmaven.test.skip package \
    && mkdir /opt/bookgate \
    && tar --extract --no-same-owner --strip-components 1 --directory /opt/bookgate --file cli/target/bookgate-*.tar.gz

# RocksDB and OR-Tools need glibc, so not Alpine.
FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 bookgate \
    && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /var/lib/bookgate bookgate \
    && install --directory --owner bookgate --group bookgate /var/lib/bookgate /etc/bookgate/tokens /etc/bookgate/kafka
COPY --from=build /opt/bookgate /opt/bookgate

# RocksDB's memory lies outside the heap, so the heap gets only half of the container's.
ENV PATH=/opt/bookgate/bin:$PATH \
    JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError" \
    BOOKGATE_DATA_DIR=/var/lib/bookgate/data \
    BOOKGATE_HTTP_HOST=0.0.0.0 \
    BOOKGATE_LOG_FORMAT=json
USER 10001:10001
WORKDIR /var/lib/bookgate
VOLUME /var/lib/bookgate
EXPOSE 8080
ENTRYPOINT ["bookgate"]
CMD ["serve"]
