create table customer(id bigint primary key, name varchar(9), origin varchar(9) default 'script');
