# From the repository's root: docker build -f deploy/Dockerfile -t mixloc .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip package \
  && mkdir /opt/mixloc \
  && tar -xzf deploy/target/quick/mixloc-*.tar.gz -C /opt/mixloc --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/mixloc /opt/mixloc
# check unpacks ND4J into the user's home. A new volume takes the owner of the folder that it is mounted on.
RUN useradd --uid 10001 --create-home mixloc && mkdir /certs /out && chown 10001 /certs /out
# The first solve makes the class-data archive.
RUN /opt/mixloc/bin/mixloc solve /opt/mixloc/examples/mixed --out /tmp/first && rm -r /tmp/first
USER 10001
WORKDIR /out
EXPOSE 7355
ENTRYPOINT ["/opt/mixloc/bin/mixloc"]
CMD ["--help"]
