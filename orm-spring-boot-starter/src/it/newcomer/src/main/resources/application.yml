orm:
  databases:
    default: { url: "jdbc:h2:mem:shop-${random.uuid}" }
    history: { database-type: sqlite, database-file: ":memory:" }
  schema: create
