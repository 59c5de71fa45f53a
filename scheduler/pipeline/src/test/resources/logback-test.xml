<configuration>
  <!-- Nothing is printed. Tests read the log through Logged. -->
  <root level="OFF"/>
  <logger name="io.wpcs" level="INFO"/>
</configuration>
