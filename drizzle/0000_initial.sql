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
	`sealed_fingerprint` text NOT NULL,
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
CREATE TABLE `throttles` (
	`id` text PRIMARY KEY NOT NULL,
	`count` integer NOT NULL,
	`expires_at` integer NOT NULL
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `throttles_by_expiry` ON `throttles` (`expires_at`);--> statement-breakpoint
CREATE TABLE `tokens` (
	`hash` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`user_id` text,
	`expires_at` integer NOT NULL
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `tokens_by_user` ON `tokens` (`user_id`);--> statement-breakpoint
CREATE INDEX `tokens_by_expiry` ON `tokens` (`expires_at`);--> statement-breakpoint
CREATE TABLE `users` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`email` text NOT NULL,
	`password_hash` text NOT NULL,
	`role` text NOT NULL,
	`active` integer NOT NULL,
	`first_name` text,
	`last_name` text,
	`user_type` text,
	`department` text,
	`sub_department` text,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`partner_id`) REFERENCES `partners`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `users_email_unique` ON `users` (`email`);--> statement-breakpoint
CREATE INDEX `users_by_partner` ON `users` (`partner_id`,`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `audit_log` (
	`partner_id` text NOT NULL,
	`position` integer NOT NULL,
	`store_id` text,
	`author` text NOT NULL,
	`operation_id` text,
	`created_at` integer NOT NULL,
	`differences` text NOT NULL,
	PRIMARY KEY(`partner_id`, `position`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `claims` (
	`catalog_id` text NOT NULL,
	`claim` text NOT NULL,
	`product_id` integer NOT NULL,
	PRIMARY KEY(`catalog_id`, `claim`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `counters` (
	`catalog_id` text NOT NULL,
	`name` text NOT NULL,
	`value` integer NOT NULL,
	PRIMARY KEY(`catalog_id`, `name`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `definitions` (
	`catalog_id` text NOT NULL,
	`kind` text NOT NULL,
	`key` text NOT NULL,
	`data` text NOT NULL,
	PRIMARY KEY(`catalog_id`, `kind`, `key`)
) WITHOUT ROWID;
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
	`delisted` integer DEFAULT 0 NOT NULL,
	`availability` text,
	`price` integer,
	`sale_price` integer,
	`compare_at_price` integer,
	`discount_percent` integer,
	`stock` integer,
	`stock_counted_at` integer,
	`stock_verified_at` integer,
	`stock_source` text,
	`cost` integer,
	`low_stock_threshold` integer,
	`allow_backorders` integer DEFAULT 0 NOT NULL,
	`prices` text,
	`channels` text,
	`lots` text,
	`reserved` integer DEFAULT 0 NOT NULL,
	`sold` integer DEFAULT 0 NOT NULL,
	PRIMARY KEY(`store_id`, `product_id`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `listings_with_lots` ON `listings` (`store_id`) WHERE lots IS NOT NULL;--> statement-breakpoint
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
	`category_key` text,
	`distributor` text,
	`image_url` text,
	`deleted` integer DEFAULT 0 NOT NULL,
	`type` text DEFAULT 'goods' NOT NULL,
	`visible` integer DEFAULT 1 NOT NULL,
	`featured` integer DEFAULT 0 NOT NULL,
	`is_new` integer DEFAULT 0 NOT NULL,
	`impulse_buy` integer DEFAULT 0 NOT NULL,
	`discountable` integer DEFAULT 1 NOT NULL,
	`giftable` integer DEFAULT 0 NOT NULL,
	`service_charge` integer DEFAULT 1 NOT NULL,
	`sold_by_portion` integer DEFAULT 0 NOT NULL,
	`sold_by_weight` integer,
	`unit` text,
	`unit_weight_kg` integer,
	`position` integer,
	`station` text,
	`cooking_minutes` integer,
	`perishable` integer DEFAULT 0 NOT NULL,
	`deducts` text,
	`recipe_yield` integer,
	`tax_rate` text,
	`tax_code` text,
	`is_default` integer DEFAULT 0 NOT NULL,
	`price_adjustment` integer,
	`template` text,
	`slug` text,
	`seo_title` text,
	`seo_description` text,
	`canonical_url` text,
	`options` text,
	`barcodes` text,
	`tags` text,
	`images` text,
	`modifier_groups` text,
	`rates` text,
	`recipe` text,
	`packages` text,
	`shared_prices` text,
	`properties` text,
	`translations` text,
	`description` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `products_by_ref` ON `products` (`catalog_id`,`ref`);--> statement-breakpoint
CREATE INDEX `products_by_parent` ON `products` (`catalog_id`,`parent_ref`) WHERE parent_ref IS NOT NULL;--> statement-breakpoint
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
CREATE TABLE `catalog_changes` (
	`catalog_id` text NOT NULL,
	`position` integer NOT NULL,
	`store_id` text,
	`size` integer,
	`created_at` integer NOT NULL,
	`refs` text NOT NULL,
	`parent_refs` text NOT NULL,
	PRIMARY KEY(`catalog_id`, `position`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `price_changes` (
	`product_id` integer NOT NULL,
	`position` integer NOT NULL,
	`store_id` text,
	`author` text NOT NULL,
	`reason` text,
	`changes` text NOT NULL,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`product_id`, `position`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `movements` (
	`store_id` text NOT NULL,
	`position` integer NOT NULL,
	`product_id` integer NOT NULL,
	`type` text NOT NULL,
	`quantity` integer NOT NULL,
	`stock_after` integer,
	`lots` text,
	`reference` text NOT NULL,
	`other_store_id` text,
	`note` text,
	`author` text NOT NULL,
	`audit_position` integer NOT NULL,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`store_id`, `position`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `movements_by_product` ON `movements` (`store_id`,`product_id`,`position`);--> statement-breakpoint
CREATE INDEX `movements_by_reference` ON `movements` (`reference`);--> statement-breakpoint
CREATE TABLE `recipe_parts` (
	`catalog_id` text NOT NULL,
	`ingredient_ref` text NOT NULL,
	`product_id` integer NOT NULL,
	PRIMARY KEY(`catalog_id`, `ingredient_ref`, `product_id`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `orders` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`store_id` text NOT NULL,
	`placed_by` text,
	`token` text,
	`status` text NOT NULL,
	`version` integer NOT NULL,
	`channel` text,
	`currency` text NOT NULL,
	`currency_exponent` integer NOT NULL,
	`lines` text NOT NULL,
	`service_fee` integer NOT NULL,
	`customer` text,
	`note` text,
	`payment_reference` text,
	`cancel_reason` text,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`paid_at` integer
);
--> statement-breakpoint
CREATE INDEX `orders_by_partner` ON `orders` (`partner_id`,`created_at`,`id`);--> statement-breakpoint
CREATE INDEX `orders_by_placer` ON `orders` (`placed_by`,`created_at`,`id`) WHERE placed_by IS NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_unpaid` ON `orders` (`created_at`) WHERE status = 'pending';--> statement-breakpoint
CREATE UNIQUE INDEX `orders_by_token` ON `orders` (`token`) WHERE token IS NOT NULL;--> statement-breakpoint
CREATE TABLE `confirmed_matches` (
	`supplier_id` text NOT NULL,
	`wording` text NOT NULL,
	`store_id` text NOT NULL,
	`entry_id` text NOT NULL,
	PRIMARY KEY(`supplier_id`, `wording`, `store_id`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `invoice_lines` (
	`invoice_id` text NOT NULL,
	`line` integer NOT NULL,
	`entry_id` text,
	`date` text NOT NULL,
	`details` text NOT NULL,
	PRIMARY KEY(`invoice_id`, `line`),
	FOREIGN KEY (`invoice_id`) REFERENCES `invoices`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`entry_id`) REFERENCES `supplier_entries`(`id`) ON UPDATE no action ON DELETE no action
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `invoice_lines_by_entry` ON `invoice_lines` (`entry_id`,`date`,`invoice_id`,`line`) WHERE entry_id IS NOT NULL;--> statement-breakpoint
CREATE TABLE `invoices` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`version` integer NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`supplier_id` text NOT NULL,
	`store_id` text NOT NULL,
	`number` text NOT NULL,
	`number_key` text NOT NULL,
	`token` text,
	`date` text NOT NULL,
	`due_date` text,
	`purchase_order` text,
	`currency` text NOT NULL,
	`tax` text NOT NULL,
	`subtotal` text NOT NULL,
	`variance` text NOT NULL,
	`unmatched_lines` integer NOT NULL,
	`received_at` integer,
	`receipt_token` text,
	FOREIGN KEY (`supplier_id`) REFERENCES `suppliers`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `invoices_by_number` ON `invoices` (`supplier_id`,`number_key`);--> statement-breakpoint
CREATE INDEX `invoices_by_partner` ON `invoices` (`partner_id`,`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `supplier_entries` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`version` integer NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`supplier_id` text NOT NULL,
	`key` text NOT NULL,
	`sku_key` text,
	`name_key` text NOT NULL,
	`words` text NOT NULL,
	`product_ref` text,
	`details` text NOT NULL,
	`costs` text NOT NULL,
	`allowances` text NOT NULL,
	FOREIGN KEY (`supplier_id`) REFERENCES `suppliers`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `supplier_entries_by_key` ON `supplier_entries` (`supplier_id`,`key`);--> statement-breakpoint
CREATE INDEX `supplier_entries_by_sku` ON `supplier_entries` (`supplier_id`,`sku_key`);--> statement-breakpoint
CREATE INDEX `supplier_entries_by_name` ON `supplier_entries` (`supplier_id`,`name_key`);--> statement-breakpoint
CREATE INDEX `supplier_entries_by_product` ON `supplier_entries` (`partner_id`,`product_ref`) WHERE product_ref IS NOT NULL;--> statement-breakpoint
CREATE INDEX `supplier_entries_by_partner` ON `supplier_entries` (`partner_id`,`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `suppliers` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`version` integer NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`ref` text NOT NULL,
	`name` text NOT NULL,
	`currency` text NOT NULL,
	`retired` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `suppliers_by_ref` ON `suppliers` (`partner_id`,`ref`);--> statement-breakpoint
CREATE TABLE `catalogs` (
	`number` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`partner_id` text NOT NULL,
	`currency` text NOT NULL,
	`currency_exponent` integer NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `catalogs_id_unique` ON `catalogs` (`id`);--> statement-breakpoint
CREATE TABLE `stores` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`catalog_id` text NOT NULL,
	`ref` text NOT NULL,
	`name` text NOT NULL,
	`lat` real,
	`lng` real,
	`groups` text DEFAULT '[]' NOT NULL,
	`storefront` integer DEFAULT false NOT NULL,
	`address` text,
	`city` text,
	`state_region` text,
	`country_name` text,
	`preparation_minutes` integer DEFAULT 15 NOT NULL,
	`rating` text,
	`logo_url` text,
	`background_url` text,
	`buy_now_url` text,
	`app_url` text,
	`import_mapping` text DEFAULT '{}' NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`catalog_id`) REFERENCES `catalogs`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `stores_by_ref` ON `stores` (`partner_id`,`ref`);--> statement-breakpoint
CREATE INDEX `stores_by_place` ON `stores` (`lat`,`lng`) WHERE lat IS NOT NULL;--> statement-breakpoint
CREATE TABLE `operations` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`store_id` text NOT NULL,
	`machine_id` text,
	`source` text NOT NULL,
	`file` text,
	`mode` text NOT NULL,
	`dry_run` integer NOT NULL,
	`cancelled` integer NOT NULL,
	`status` text NOT NULL,
	`received` integer NOT NULL,
	`created` integer NOT NULL,
	`updated` integer NOT NULL,
	`unchanged` integer NOT NULL,
	`stale` integer NOT NULL,
	`failed` integer NOT NULL,
	`removed` integer NOT NULL,
	`held_removals` integer NOT NULL,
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
CREATE INDEX `operations_by_machine` ON `operations` (`machine_id`,`created_at`);--> statement-breakpoint
CREATE TABLE `deliveries` (
	`endpoint_id` text NOT NULL,
	`event_sequence` integer NOT NULL,
	`lane` text NOT NULL,
	`status` text NOT NULL,
	`due_at` integer,
	`tries` integer DEFAULT 0 NOT NULL,
	`attempts` text DEFAULT '[]' NOT NULL,
	PRIMARY KEY(`endpoint_id`, `event_sequence`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE INDEX `deliveries_due` ON `deliveries` (`endpoint_id`,`lane`,`due_at`) WHERE due_at IS NOT NULL;--> statement-breakpoint
CREATE TABLE `events` (
	`partner_id` text NOT NULL,
	`sequence` integer NOT NULL,
	`store_id` text,
	`type` text NOT NULL,
	`subject` text NOT NULL,
	`data` text NOT NULL,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`partner_id`, `sequence`)
) WITHOUT ROWID;
--> statement-breakpoint
CREATE TABLE `webhook_endpoints` (
	`id` text PRIMARY KEY NOT NULL,
	`partner_id` text NOT NULL,
	`store_id` text,
	`url` text NOT NULL,
	`description` text,
	`events` text NOT NULL,
	`sealed_secret` text NOT NULL,
	`sealed_old_secret` text,
	`overlap_ends_at` integer,
	`disabled_reason` text,
	`paused_until` integer,
	`failing_since` integer,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `webhook_endpoints_by_partner` ON `webhook_endpoints` (`partner_id`);