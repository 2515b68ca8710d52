orm:
  schema: update
  databases:
    default:
      database-type: h2
      database-file: ./bookshelf
logging:
  level:
    dev.modelorm.sql: DEBUG
