<configuration>
    <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
        <encoder>
            <pattern>%level %logger{20} %msg%n%ex{1}</pattern>
        </encoder>
    </appender>
    <!-- Tests provoke failures on purpose, and assert them. -->
    <logger name="org.mariadb" level="OFF"/>
    <logger name="org.testcontainers" level="OFF"/>
    <root level="ERROR">
        <appender-ref ref="console"/>
    </root>
</configuration>
