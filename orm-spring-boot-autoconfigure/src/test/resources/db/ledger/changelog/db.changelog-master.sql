--liquibase formatted sql

--changeset ledger:1
create table entry(id int primary key);
insert into entry values (1);

--changeset ledger:2 context:sample
insert into entry values (2);
