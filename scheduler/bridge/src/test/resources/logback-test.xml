<configuration>
  <!-- Nothing is printed. Tests read the log through Site. -->
  <root level="OFF"/>
  <logger name="io.wpcs" level="INFO"/>
</configuration>
