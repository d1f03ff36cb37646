CREATE TABLE `api_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`machine_id` text NOT NULL,
	`label` text NOT NULL,
	`kind` text NOT NULL,
	`scopes` text NOT NULL,
	`store_id` text,
	`secret_hash` text,
	`sealed_secret` text,
	`require_timestamp` integer NOT NULL,
	`rolled_from` text,
	`created_at` integer NOT NULL,
	`expires_at` integer,
	`revoked_at` integer,
	`last_used_at` integer,
	FOREIGN KEY (`partner_id`) REFERENCES `partners`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `api_keys_secret_hash_unique` ON `api_keys` (`secret_hash`);--> statement-breakpoint
CREATE UNIQUE INDEX `api_keys_rolled_from_unique` ON `api_keys` (`rolled_from`);--> statement-breakpoint
CREATE INDEX `api_keys_by_partner` ON `api_keys` (`partner_id`,`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `idempotency_records` (
	`id` text PRIMARY KEY NOT NULL,
	`fingerprint` text NOT NULL,
	`request_id` text NOT NULL,
	`sealed_reply` text,
	`created_at` integer NOT NULL
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `idempotency_records_by_age` ON `idempotency_records` (`created_at`);--> statement-breakpoint
CREATE TABLE `partners` (
	`id` text PRIMARY KEY NOT NULL,
	`slug` text NOT NULL,
	`name` text NOT NULL,
	`currency` text NOT NULL,
	`status` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `partners_slug_unique` ON `partners` (`slug`);--> statement-breakpoint
CREATE TABLE `catalogs` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`currency` text NOT NULL,
	`currency_exponent` integer NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `gtin_renames` (
	`catalog_id` text NOT NULL,
	`sequence` integer NOT NULL,
	`gtin_key` text NOT NULL,
	`product_id` integer NOT NULL,
	PRIMARY KEY(`catalog_id`, `sequence`, `gtin_key`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `listings` (
	`store_id` text NOT NULL,
	`product_id` integer NOT NULL,
	`version` integer NOT NULL,
	`created_sequence` integer NOT NULL,
	`stamps` text,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`status` text DEFAULT 'live' NOT NULL,
	`price` integer,
	`sale_price` integer,
	`stock` integer,
	`stock_counted_at` integer,
	`reserved` integer DEFAULT 0 NOT NULL,
	PRIMARY KEY(`store_id`, `product_id`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `products` (
	`id` integer PRIMARY KEY NOT NULL,
	`catalog_id` text NOT NULL,
	`ref` text NOT NULL,
	`parent_ref` text,
	`gtin_key` text,
	`version` integer NOT NULL,
	`created_sequence` integer NOT NULL,
	`stamps` text,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`gtin` text,
	`name` text NOT NULL,
	`previous_name` text,
	`brand` text,
	`category` text,
	`distributor` text,
	`image_url` text,
	`description` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `products_by_ref` ON `products` (`catalog_id`,`ref`);--> statement-breakpoint
CREATE INDEX `products_by_gtin` ON `products` (`catalog_id`,`gtin_key`) WHERE gtin_key IS NOT NULL;--> statement-breakpoint
CREATE TABLE `receipts` (
	`catalog_id` text NOT NULL,
	`sequence` integer NOT NULL,
	`chunk` integer NOT NULL,
	`round` integer NOT NULL,
	`result` text NOT NULL,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`catalog_id`, `sequence`, `chunk`, `round`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `stores` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`catalog_id` text NOT NULL,
	`ref` text NOT NULL,
	`name` text NOT NULL,
	`lat` real,
	`lng` real,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`catalog_id`) REFERENCES `catalogs`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `stores_by_ref` ON `stores` (`partner_id`,`ref`);--> statement-breakpoint
CREATE TABLE `operations` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`store_id` text NOT NULL,
	`machine_id` text,
	`source` text NOT NULL,
	`mode` text NOT NULL,
	`status` text NOT NULL,
	`received` integer NOT NULL,
	`created` integer NOT NULL,
	`updated` integer NOT NULL,
	`unchanged` integer NOT NULL,
	`stale` integer NOT NULL,
	`failed` integer NOT NULL,
	`removed` integer DEFAULT 0 NOT NULL,
	`warnings` integer NOT NULL,
	`chunks` integer NOT NULL,
	`completed_chunks` integer NOT NULL,
	`retries` integer NOT NULL,
	`revision` integer NOT NULL,
	`created_at` integer NOT NULL,
	`started_at` integer,
	`updated_at` integer NOT NULL,
	`ended_at` integer
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `operations_by_partner` ON `operations` (`partner_id`,`created_at`);--> statement-breakpoint
CREATE INDEX `operations_by_machine` ON `operations` (`machine_id`,`created_at`);