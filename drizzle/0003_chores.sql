CREATE TABLE `chores` (
	`name` text PRIMARY KEY NOT NULL,
	`cursor` text,
	`started_at` integer NOT NULL
);
