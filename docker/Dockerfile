# From the repository's root: docker build -f docker/Dockerfile -t wpcs .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip -Dmaven.javadoc.skip -Dtarball.skip -pl scheduler/app -am package

FROM eclipse-temurin:17-jre
COPY --from=build /src/scheduler/app/target/wpcs /opt/wpcs
COPY docker/healthcheck /opt/wpcs/bin/healthcheck
ENV PATH=/opt/wpcs/bin:$PATH
ENV JAVA_OPTS=-XX:MaxRAMPercentage=70
ENV WPCS_HTTP_HOST=0.0.0.0
ENV WPCS_HTTP_PORT=8080
RUN useradd --uid 10001 --create-home wpcs
USER 10001
WORKDIR /home/wpcs
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["healthcheck"]
ENTRYPOINT ["wpcs"]
CMD ["run"]
