insert into keeper (id, name) values (100, 'Sam');
