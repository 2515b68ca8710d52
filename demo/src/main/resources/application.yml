server:
  address: 127.0.0.1
  port: 8080
  max-http-response-header-size: 64KB # room for X-SQL

orm:
  databases:
    default: { url: "jdbc:h2:mem:contacts" }
    audit: { url: "jdbc:h2:mem:audit" }
  schema: create
  settings:
    routes: true # ApiKeyFilter guards everything under /api
    base-path: /api/v1

demo:
  accounts: { demo-key-1: 1, demo-key-2: 2 }
  requests-per-hour: 1000

spring:
  jackson:
    deserialization.fail-on-unknown-properties: true
    mapper.sort-properties-alphabetically: false
  mvc:
    problemdetails.enabled: true
    formcontent.filter.enabled: false # the API takes JSON alone, which BodyLimit bounds
  servlet.multipart.enabled: false

springdoc:
  api-docs.enabled: true
  swagger-ui.enabled: true

---
spring.config.activate.on-profile: postgres

orm.databases.default:
  url: ${DEMO_POSTGRES_URL:jdbc:postgresql://127.0.0.1:5432/contacts?user=postgres}
