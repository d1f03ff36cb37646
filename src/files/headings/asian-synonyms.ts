// Headers in Chinese, Japanese, Korean, Vietnamese, Thai and Indonesian. A role's lists have the ranks of
// those in synonyms.ts, which also has these languages' words for a mere quantity or a suggested price.

export const ASIAN_SYNONYMS: Record<string, string[]> = {
  name: [
    `商品名称, 商品名稱, 产品名称, 產品名稱, 货品名称, 物品名称, 药品名称, 菜品名称, 名称, 名稱, 品名, 商品名, 製品名, 商品标题, 宝贝标题,
    상품명, 제품명, 품목명, 품명, tên hàng, tên hàng hóa, tên sản phẩm, tên mặt hàng, tên thuốc,
    ชื่อสินค้า, ชื่อผลิตภัณฑ์, nama barang, nama produk, nama item, nama obat, nama menu`,
    "标题, 商品, タイトル, 名前, 이름, tên, sản phẩm, ชื่อ, สินค้า, รายการ, รายการสินค้า, nama, produk, barang",
  ],
  gtin: [
    `条码, 条形码, 商品条码, 国际条码, 條碼, 商品條碼, 國際條碼, JANコード, バーコード, 바코드, mã vạch, บาร์โค้ด, รหัสบาร์โค้ด,
    kode barcode`,
  ],
  ref: [
    "mã sku, รหัส sku, kode sku, sku编码, SKUコード",
    `商品编码, 商品编号, 商品編號, 商品編碼, 产品编号, 产品编码, 產品編號, 货号, 貨號, 商品货号, 商品貨號, 商家编码, 商品代码, 货品编号, 料號,
    商品コード, 商品番号, 商品管理番号, 品番, 상품코드, 품목코드, 제품코드, 상품번호, 품번, mã hàng, mã hàng hóa, mã sản phẩm, mã sp,
    รหัสสินค้า, kode barang, kode produk, kode item, kode obat`,
    "编码, 编号, 編號, 代码, コード, 型番, 코드, mã, รหัส",
  ],
  id: ["商品id, 상품id, id produk, id barang, id sản phẩm"],
  price: [
    `销售价, 销售价格, 售价, 零售价, 零售价格, 销售单价, 售價, 銷售價, 零售價, 販売価格, 販売単価, 売価, 판매가, 판매가격, 판매단가,
    giá bán, giá bán lẻ, ราคาขาย, ราคาขายปลีก, harga jual, harga eceran, harga ecer`,
    "价格, 價格, 商品价格, 商品價格, 価格, 値段, 商品価格, 가격, giá, ราคา, ราคาสินค้า, harga, harga barang, harga produk",
    "",
    "定價, 通常価格, giá niêm yết, ราคาปกติ, harga normal",
    "单价, 單價, 単価, 商品単価, 단가, đơn giá, ราคาต่อหน่วย, harga satuan",
  ],
  sale_price: [
    `促销价, 特价, 优惠价, 折扣价, 特價, 優惠價, セール価格, 特価, 할인가, 할인판매가, giá khuyến mãi, giá khuyến mại, ราคาพิเศษ,
    ราคาโปรโมชั่น, harga promo, harga diskon`,
  ],
  compare_at_price: ["原价, 原價, 划线价, giá so sánh, harga coret"],
  cost: [
    `进货价, 进价, 成本价, 成本, 采购价, 進貨價, 進價, 原価, 仕入価格, 仕入単価, 仕入値, 원가, 매입가, 공급가, 입고단가, giá vốn, giá nhập,
    ต้นทุน, ราคาทุน, ราคาซื้อ, harga beli, harga modal, harga pokok, hpp`,
  ],
  stock: [
    `库存, 库存量, 库存数量, 当前库存, 可用库存, 商品库存, 现有库存, 庫存, 庫存量, 庫存數量, 在庫, 在庫数, 在庫数量, 現在庫, 재고, 재고수량, 현재고,
    tồn kho, số lượng tồn, số lượng tồn kho, sl tồn, tồn cuối kỳ, คงเหลือ, จำนวนคงเหลือ, สินค้าคงเหลือ, สต็อก, สต๊อก, คลัง, จำนวนสินค้า,
    jumlah stok, sisa stok, stok akhir, stok barang, persediaan`,
  ],
  sold_out: ["품절, 품절여부, 售罄, 売り切れ"],
  brand: ["品牌, ブランド, メーカー, 브랜드, thương hiệu, nhãn hiệu, ยี่ห้อ, แบรนด์, merek"],
  category: [
    "分类, 商品分类, 类别, 分類, 類別, カテゴリ, カテゴリー, 카테고리, 분류, nhóm hàng, danh mục, หมวดหมู่, หมวดหมู่สินค้า",
  ],
  description: [
    "商品描述, 描述, 商品説明, 説明, 상품설명, mô tả, รายละเอียด, รายละเอียดสินค้า, deskripsi",
  ],
  distributor: ["供应商, 供货商, 供應商, 仕入先, nhà cung cấp, ผู้จำหน่าย, pemasok"],
  unit: ["单位, 主单位, 單位, 単位, 단위, đvt, đơn vị, đơn vị tính, หน่วย, หน่วยนับ, satuan"],
  status: ["状态, 商品状态, 狀態, ステータス, 상태, trạng thái, สถานะ"],
  active: ["上架, 是否上架, 公開状態, 판매상태, 판매여부, đang kinh doanh"],
  visible: ["진열상태, 전시상태, 表示, hiển thị"],
};
