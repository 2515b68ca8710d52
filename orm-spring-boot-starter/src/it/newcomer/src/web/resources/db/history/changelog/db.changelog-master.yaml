databaseChangeLog:
  - changeSet:
      id: 1
      author: shop
      changes:
        - sql: create table archive (id int primary key)
        - sql: insert into archive values (1)
