databaseChangeLog:
  - changeSet:
      id: 1
      author: shop
      changes:
        - sql: create table coupon (id int primary key)
        - sql: insert into coupon values (1)
